import { XdrDocument } from '@xdray/document';

export const textOf = (sentence) => sentence.map((piece) => piece.text ?? piece).join('');

export const textsOf = (statements) => statements.map(({ sentence }) => textOf(sentence));

export const recordsOf = (type, bytes) =>
  new XdrDocument(bytes, {
    kind: 'records',
    title: 'records',
    read: (parts) => parts.value('t', type),
  });

/** The example of RFC 4506 section 7, whose table gives the offset of each part. */
export const FILE_SPEC = `
  enum filekind { TEXT = 0, DATA = 1, EXEC = 2 };
  union filetype switch (filekind kind) {
    case TEXT: void; case DATA: string creator<255>; case EXEC: string interpretor<255>;
  };
  struct t { string filename<255>; filetype type; string owner<32>; opaque data<65535>; };`;
export const FILE_HEX =
  '00000009 73696c6c 7970726f 67000000 00000002 00000004 6c697370 00000004 6a6f686e 00000006 28717569 74290000';
