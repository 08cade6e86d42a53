export const useHasCapture = (): boolean => false;
export const openCapture: (blob: Blob, name: string) => Promise<void> = () => Promise.resolve();
