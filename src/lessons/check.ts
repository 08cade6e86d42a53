import { compileSpec, type Path } from '@xdray/codec';
import { formatOffset } from '@xdray/codec/text';
import type { ValueNode } from '@xdray/document';
import { openView, type State, type View } from '@xdray/inspector';
import type { Lesson } from '@xdray/teach';

export const specFilesOf = ({ type, spec }: Lesson) => [{ name: `${type}.x`, text: spec }];

export const viewOf = ({ type, framing }: Lesson): View => ({
  type,
  framing: framing ?? 'single',
  start: 0,
});

function objectionToBytes(lesson: Lesson, bytes: Uint8Array): string | undefined {
  const { schema } = compileSpec(specFilesOf(lesson));
  const document = openView({ schema, protocols: [] }, bytes, viewOf(lesson));
  const [problem] = document.problems;
  if (problem) {
    const place = problem.path ? `In \`${problem.path}\` at` : 'At';
    return `${place} ${formatOffset(problem.offset)} the decoder ${problem.message}.`;
  }
  const at = <Value>(...path: Path): Value => (document.find(path) as ValueNode).value() as Value;
  return lesson.objection({ root: document.root!, size: bytes.length, at });
}

/** Why the user's bytes do not solve the task. They are read by the lesson's spec, not the page's. */
export function objectionTo(lesson: Lesson, state: State): string | undefined {
  const { input, document, spec, builtIn, view } = state;
  if (input.error) return 'The text in the Bytes box cannot be read as bytes.';
  const objection = objectionToBytes(lesson, document.bytes);
  const isReadAsSet =
    !builtIn &&
    spec.files[0]?.text === lesson.spec &&
    view.type === lesson.type &&
    view.framing === viewOf(lesson).framing;
  return objection && !isReadAsSet
    ? `${objection} (The check goes by the lesson’s own spec and type, so change the bytes.)`
    : objection;
}
