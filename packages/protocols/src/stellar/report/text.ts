// The pieces that a report's lines are made of.
import { inUnits } from '../lens/decimals.ts';
import { BRIEF, type Limits, type Rename } from '../lens/phrase.ts';
import { describe } from '../lens/summary.ts';
import type { MaybeNode } from '../nodes.ts';
import { abbreviate } from '../strkey.ts';
import type { Line, Piece, Place } from './draft.ts';

type Part = string | number | bigint | Piece | Line | undefined;

/** For the cause of a failure, which is given whole unless it is huge. */
export const WHOLE: Limits = { values: 300, list: 2000, text: 2000, bytes: 64 };

function piecesOf(part: Part): Line {
  if (part === undefined || part === '') return [];
  if (typeof part !== 'object') return [String(part)];
  return 'text' in part ? [part] : part;
}

/** A template tag. Parts that are undefined are left out. */
export const line = (strings: TemplateStringsArray, ...parts: Part[]): Line =>
  strings.flatMap((text, i) => [...piecesOf(text), ...piecesOf(parts[i])]);

export const joined = (parts: readonly Part[], separator = ', '): Line =>
  parts.flatMap((part, i) => [...(i > 0 ? [separator] : []), ...piecesOf(part)]);

export const link = (text: string, at: Place): Piece => ({ text, at });
export const code = (text: string, at?: Place): Piece => ({ text, at, style: 'code' });
export const muted = (text: string, at?: Place): Piece => ({ text, at, style: 'muted' });

export const address = (full: string, at: Place): Piece => ({
  ...code(abbreviate(full), at),
  full,
});

export const lumens = (stroops: bigint, at: Place): Piece => link(`${inUnits(stroops)} XLM`, at);

/** A value in words, as its row in the tree has it. */
export function words(node: MaybeNode, limits = BRIEF, rename?: Rename): Piece {
  if (!node) return { text: 'none' };
  const text = describe(node, limits, rename);
  const full = text.includes('…')
    ? describe(node, { ...limits, wholeAddresses: true }, rename)
    : text;
  return { text, full, at: node };
}

export const value = (node: MaybeNode, limits = BRIEF, rename?: Rename): Piece => ({
  ...words(node, limits, rename),
  style: 'code',
});

export const capitalized = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);
