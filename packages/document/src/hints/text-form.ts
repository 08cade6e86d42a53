import { namesOf, shapeOf, type Extent } from '@xdray/codec/schema';
import { bytesToHex, decodeUtf8, encodeUtf8, isPlainText } from '@xdray/codec/text';
import { mismatch } from '@xdray/codec/values';
import type { FriendlyForm } from '../tree/lens.ts';
import type { ValueNode } from '../tree/value-node.ts';

const LONGEST_TEXT = 4096;

/** rpcgen sends each `char` of an array as a word of its own. */
export const isCharArray = ({ shape }: ValueNode): boolean =>
  shape.kind === 'array' && namesOf(shape.element).includes('char');

/** Text in an opaque or in an array of small integers. Zeros after it are its filling. */
export function textForm(node: ValueNode): FriendlyForm | undefined {
  const { shape, data } = node;
  if (shape.kind === 'string' || (data?.length ?? node.childCount) > LONGEST_TEXT) return undefined;
  const units = data ? Array.from(data) : (node.value() as number[]);
  if (units.length === 0 || units.some((unit) => unit < -128 || unit > 255)) return undefined;
  const end = units.findLastIndex((unit) => unit !== 0) + 1;
  const text = decodeUtf8(Uint8Array.from(units), 0, end);
  if (text === undefined || !isPlainText(text)) return undefined;

  const { fixed, length } = shape as Extent;
  // C leaves the sign of a char open, so new text follows what is there.
  const isSigned =
    shape.kind === 'array' && shapeOf(shape.element).kind === 'int' && Math.max(...units) < 128;
  const parse = (typed: string): unknown => {
    const bytes = encodeUtf8(typed);
    if (!bytes || bytes.length > length) throw mismatch(`text of at most ${length} bytes`, typed);
    const filled = new Uint8Array(fixed ? length : bytes.length + Math.sign(units.length - end));
    filled.set(bytes);
    return data ? bytesToHex(filled) : Array.from(isSigned ? new Int8Array(filled) : filled);
  };
  return { text: `"${text}"`, draft: text, hint: 'text', parse };
}
