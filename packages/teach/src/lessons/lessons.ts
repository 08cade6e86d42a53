import type { Slug } from './catalogue.ts';
import { linkedLists, optionals, unions } from './choice-lessons.ts';
import { arrays, lengths, padding } from './length-lessons.ts';
import type { Lesson } from './lesson.ts';
import { enums, floats, integers, negativeNumbers } from './number-lessons.ts';
import { recordMarks, rpcCall } from './rpc-lessons.ts';

export const LESSONS: Record<Slug, Lesson> = {
  integers,
  'negative-numbers': negativeNumbers,
  floats,
  padding,
  lengths,
  enums,
  arrays,
  unions,
  optionals,
  'linked-lists': linkedLists,
  'record-marks': recordMarks,
  'rpc-call': rpcCall,
};
