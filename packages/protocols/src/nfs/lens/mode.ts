import { badValue } from '@xdray/codec/values';
import type { FriendlyForm, ValueNode } from '@xdray/document';

const SYMBOLIC = /^([r-][w-][xsS-]){2}[r-][w-][xtT-]$/;
const PERMISSION_BITS = 0o7777;

/** As `ls -l` writes it. */
function symbolic(mode: number): string {
  const triples = [0, 1, 2].map((who) => {
    const bits = mode >> (6 - 3 * who);
    const special = who === 2 ? 'Tt' : 'Ss';
    const execute = (mode & (0o4000 >> who) ? special : '-x')[bits & 1]!;
    return (bits & 4 ? 'r' : '-') + (bits & 2 ? 'w' : '-') + execute;
  });
  return triples.join('');
}

function parseMode(typed: string, before: number): number {
  const text = typed.trim();
  const digits = /^(?:0o)?([0-7]{1,11})$/.exec(text)?.[1];
  if (digits) return parseInt(digits, 8);
  if (!SYMBOLIC.test(text)) throw badValue('expected a mode in octal, as 0644, or as rw-r--r--');
  // NFSv2 keeps the file's type in the bits above the permissions.
  let mode = before & ~PERMISSION_BITS;
  for (const [i, letter] of [...text].entries()) {
    if (/[a-z]/.test(letter)) mode |= 0o400 >> i;
    if (/[st]/i.test(letter)) mode |= 0o4000 >> Math.floor(i / 3);
  }
  return mode >>> 0;
}

export function modeForm(node: ValueNode): FriendlyForm | undefined {
  if (node.shape.kind !== 'uint') return undefined;
  const mode = node.word!;
  if (mode === 0xffff_ffff) return undefined;
  const octal = `0${mode.toString(8).padStart(3, '0')}`;
  return {
    text: `${octal} ${symbolic(mode)}`,
    draft: octal,
    hint: 'octal, or rw-r--r--',
    parse: (text) => parseMode(text, mode),
  };
}
