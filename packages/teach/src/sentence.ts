import { escapeText } from '@xdray/codec/text';
import type { Role } from '@xdray/document';

/** Text that stands out: in the colour of a role or, without one, as a name from the spec. */
export interface Term {
  readonly text: string;
  readonly role?: Role;
}

/** All of it is safe to print. */
export type Sentence = readonly (string | Term)[];

export const chip = (role: Role, text: string): Term => ({ text, role });

export const named = (name: string): Term => ({ text: escapeText(name) });

/** A template tag that makes a sentence of text, terms and other sentences. */
export function say(
  texts: TemplateStringsArray,
  ...values: (string | number | Term | Sentence)[]
): Sentence {
  return texts
    .flatMap((text, i) => [text, values[i] ?? ''].flat())
    .map((piece) => (typeof piece === 'number' ? String(piece) : piece))
    .filter((piece) => piece !== '');
}

export function joined(parts: readonly (Term | Sentence)[], separator: string): Sentence {
  return parts.flatMap((part, i) => (i > 0 ? [separator, part].flat() : part));
}
