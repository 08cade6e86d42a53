/** The lessons in their order. A slug is part of a link, so it is never changed or removed. */
export const LESSON_TITLES = {
  integers: 'Integers and byte order',
  'negative-numbers': 'Negative numbers',
  floats: 'Floating point',
  padding: 'Strings and padding',
  lengths: 'When a length is wrong',
  enums: 'Enums and bools',
  arrays: 'Arrays against opaque',
  unions: 'Unions',
  optionals: 'Optionals',
  'linked-lists': 'Linked lists',
  'record-marks': 'Record marks',
  'rpc-call': 'A whole RPC call',
};

export type Slug = keyof typeof LESSON_TITLES;

export const SLUGS = Object.keys(LESSON_TITLES) as Slug[];

export const isSlug = (text: string): text is Slug => Object.hasOwn(LESSON_TITLES, text);
