import { decodeJson } from '@xdray/codec';
import { badValue } from '@xdray/codec/values';
import { draftsOf, type FriendlyForm, type ValueNode } from '@xdray/document';
import { encodeSep51 } from '../sep51/encode.ts';
import { printSep51 } from '../sep51/print.ts';
import { addressForm } from './forms.ts';

// A larger value is edited in its rows, not in a line of text.
const LARGEST_DRAFT = 4096;

type Editor = Omit<FriendlyForm, 'text'>;

function parseBool(typed: string): boolean {
  const word = typed.trim().toLowerCase();
  if (word !== 'true' && word !== 'false') throw badValue('expected true or false');
  return word === 'true';
}

/** A value with one part keeps its type, and is typed as that part is. */
function armEditor(node: ValueNode, arm: ValueNode): Editor | undefined {
  const isBool = arm.shape.kind === 'bool';
  const [draft] = isBool
    ? [{ text: String(arm.word !== 0), parse: parseBool, hint: () => 'true or false' }]
    : draftsOf(arm);
  if (!draft) return undefined;
  const selector = node.get(node.childAt(0).segment)!;
  return {
    draft: draft.text,
    hint: arm.data || !draft.hint(draft.text) ? arm.label : draft.hint(draft.text),
    parse: (typed) => ({ [selector.label]: selector.json(), [arm.label]: draft.parse(typed) }),
  };
}

function parseJson(typed: string): unknown {
  try {
    return JSON.parse(typed);
  } catch {
    // The engine's message would repeat the text, which may be a secret.
    throw badValue('expected XDR-JSON, such as {"vec":[{"u32":1},{"symbol":"a"}]}');
  }
}

/** `line` is the value in a few words. Those lose the types of numbers, so others are typed as XDR-JSON. */
export function contractValueForm(node: ValueNode, line: string): FriendlyForm {
  const { arm, entry } = node;
  const text = (arm && addressForm(arm)?.text) ?? line;
  if (node.size > LARGEST_DRAFT) return { text };
  // Another SCVal as the arm would lead back here, level after level.
  const editor = arm && !arm.is('SCVal') ? armEditor(node, arm) : undefined;
  if (editor) return { text, ...editor };
  return {
    text,
    get draft() {
      return printSep51(node, 0);
    },
    hint: 'as XDR-JSON',
    parse: (typed) => decodeJson(entry.type, encodeSep51(entry.type, parseJson(typed))),
  };
}
