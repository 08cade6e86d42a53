// A newcomer clicks somewhere in the example and pastes. They mean to replace it, not to add to it.
import { analyseSpec } from '@xdray/codec/spec';
import { withUndoStep } from './history.ts';
import { isEdited } from './selectors.ts';
import type { Session } from './session.ts';
import { compile } from './spec.ts';
import type { OwnSpec, State } from './state.ts';

const TWO_WORDS_OF_DIGITS = 16;
// Longer text is no part of a definition, and need not be compiled to tell.
const LONGEST_SPEC_EDIT = 4096;

const withoutSpacing = (text: string): string => text.replace(/\s|\b0x/gi, '');

/** Whether text pasted over `selected` in the Bytes box is to replace all of an untouched example. */
export function replacesExampleBytes({ state }: Session, pasted: string, selected = ''): boolean {
  const { isExample, text } = state.input;
  if (!isExample || text !== undefined || isEdited(state)) return false;
  const digits = withoutSpacing(pasted);
  // The examples are shown in hex, so any other form could only spoil them.
  if (/[^\da-f]/i.test(digits)) return true;
  return digits.length > withoutSpacing(selected).length + TWO_WORDS_OF_DIGITS;
}

/** The example may also have been brought back by the editor's own undo. */
function untouchedExample({ spec, past, builtIn }: State): OwnSpec | undefined {
  const example = spec.isExample ? spec : past.findLast((step) => step.spec)?.spec?.to;
  const isShown = !builtIn && spec.files.length === 1 && example?.isExample;
  return isShown && example.files[0]!.text === spec.files[0]!.text ? example : undefined;
}

/** Text that defines something, and does not build on the example. */
function isWholeSpec(text: string, { schema: example }: State): boolean {
  if (text.length > LONGEST_SPEC_EDIT) return true;
  const { types, programs, undefinedNames } = analyseSpec([{ name: 'spec.x', text }]).schema;
  const exampleNames = [...example.types, ...example.constants].map(({ name }) => name);
  return (
    types.length + programs.length > 0 &&
    !undefinedNames.some(({ name }) => exampleNames.includes(name))
  );
}

/** Puts a pasted spec in place of an untouched example, as a step of undo. False if it is an edit. */
export function replaceExampleSpec(session: Session, text: string): boolean {
  const { state } = session;
  const example = untouchedExample(state);
  if (!example || !isWholeSpec(text, state)) return false;
  const spec = { files: [{ ...example.files[0]!, text }], defines: {}, isExample: false };
  const { past, future } = withUndoStep(state, []);
  const step = { ...past.at(-1)!, spec: { from: spec, to: example } };
  session.set({ spec, past: past.with(-1, step), future });
  void compile(session);
  return true;
}
