import { concatBytes, wordBytes } from '@xdray/document';
import type { Work } from '@xdray/inspector';
import text from './parcel.x?raw';

// Written out, so that a first visit needs no encoder.
const WORDS = [
  ...[0x00200000, 1], // id
  ...[5, 0x6465706f, 0x74000000], // recipient: "depot"
  ...[1, 417], // via: AIR
  ...[2, 1200, 350], // grams
  ...[1, 1], // signed_for
];

/** What a first visit shows. */
export function parcelExample(): Work {
  return {
    title: 'A parcel',
    spec: { files: [{ name: 'parcel.x', text }], defines: {}, isExample: true },
    bytes: concatBytes(...WORDS.map(wordBytes)),
    selection: ['recipient'],
  };
}
