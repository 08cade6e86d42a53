declare module 'virtual:stellar-spec' {
  const files: readonly { readonly name: string; readonly text: string }[];
  export default files;
}
