/** The first step of reading a log: take off what wraps its lines. */
import { peelCount, peelNotes, peelStrayNumbers } from './edges.ts';
import { LinedText, linesOf, type Layer, type Line, type Peeling } from './lines.ts';
import {
  peelColumns,
  peelComments,
  peelDiff,
  peelLabels,
  peelLineNumbers,
  peelOuterNumbers,
  peelQuotes,
} from './marks.ts';
import { peelQuoting } from './quoting.ts';
import { indentReceived, rewriteOffsets, peelBorders, peelRowLabels } from './rows.ts';
import { peelStamps } from './stamps.ts';

export interface Peeled extends Omit<Peeling, 'what'> {
  source: LinedText;
  repairs: string[];
}

/** A text with no wrapping in this many characters is taken to have none. */
const SURVEYED = 1 << 16;
const MOST_ROUNDS = 4;
/** The commonest paste. Every wrapping has a mark or a space, so no layer need be tried on it. */
export const ONE_WORD = /^[\da-z][\da-z+/]{15,}={0,2}\r?\n?$/i;

// eslint-disable-next-line no-control-regex -- a terminal's codes begin with the escape character
const COLOUR = /(?:\x1b|\^\[|␛|\\u001b|#033)\[[\d;?]{0,40}[mK]/g;

export const withoutColours = (text: string) =>
  text.includes('[') ? text.replace(COLOUR, '') : text;

/** Wrappings nest in any order, so the layers are tried again while any comes off. */
function peelLines(lines: Line[], side: 'new' | 'old'): Peeling[] {
  const layers = new Set<Layer>([
    ...[peelQuotes, peelDiff(side), rewriteOffsets, peelColumns, peelOuterNumbers, peelStamps],
    ...[peelComments, peelLineNumbers, peelQuoting, peelBorders, peelRowLabels, peelLabels],
    ...[peelNotes, peelCount, peelStrayNumbers],
  ]);
  const peelings: Peeling[] = [];
  for (let round = 0, count = -1; round < MOST_ROUNDS && count < peelings.length; round++) {
    count = peelings.length;
    for (const layer of layers) {
      const peeling = layer(lines);
      if (!peeling) continue;
      peelings.push(peeling);
      if (layer === peelOuterNumbers) layers.delete(peelLineNumbers);
      if (![peelStamps, peelLabels, peelQuoting].includes(layer)) layers.delete(layer);
    }
  }
  return peelings;
}

const listed = (items: string[]) =>
  [items.slice(0, -1).join(', '), items.at(-1)].filter(Boolean).join(' and ');

export function startsWrapped(text: string): boolean {
  const lines = linesOf(text.slice(0, SURVEYED));
  // The last line is cut, perhaps inside its wrapping.
  return peelLines(lines.length > 1 ? lines.slice(0, -1) : lines, 'new').length > 0;
}

/** Undefined when nothing wraps the lines. Of a diff, it keeps one side. */
export function peel(text: string, side: 'new' | 'old' = 'new'): Peeled | undefined {
  if (text.length > SURVEYED ? !startsWrapped(text) : ONE_WORD.test(text)) return undefined;
  const lines = linesOf(text);
  const peelings = peelLines(lines, side);
  if (peelings.length === 0) return undefined;
  indentReceived(lines);
  const what = [...new Set(peelings.flatMap((peeling) => peeling.what))];
  return {
    source: new LinedText(lines),
    repairs: what.length > 0 ? [`removed ${listed(what)}`] : [],
    doubt: peelings.every(({ doubt }) => doubt) ? peelings[0]!.doubt : undefined,
    hasOldSide: peelings.some(({ hasOldSide }) => hasOldSide),
  };
}
