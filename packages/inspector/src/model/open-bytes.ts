import { resembles } from '@xdray/document';
import type { Reading } from '@xdray/input';
import type { Detection, DetectOptionsWithSpec } from '../detect/detect.ts';
import { isGoodFit } from '../detect/detect-view.ts';
import { isMessage, type View } from '../view.ts';
import { detectOptions, stateFromDetection } from './detection.ts';
import { withReplacement } from './history.ts';
import { isEdited } from './selectors.ts';
import { perSession, type Session } from './session.ts';
import { EMPTY_INPUT, type Input, type State } from './state.ts';

/** Bytes, with how they were written. */
export type Candidate = Pick<Reading, 'bytes' | 'label' | 'style' | 'repairs'>;

export interface OpenOptions {
  /** The rest of the new input. */
  readonly input?: Partial<Input>;
  /** Choices that come with the bytes, such as a reply's call. */
  readonly choices?: Partial<View>;
  /** Typed into the box, and so perhaps only a small change of the bytes before. */
  readonly typed?: boolean;
}

/** For unrelated bytes. A built-in spec that the user never chose gives way again to their own. */
async function detectAnew(
  { jobs }: Session,
  { builtIn, builtInIsChosen, spec, schema }: State,
  options: DetectOptionsWithSpec,
): Promise<Detection> {
  const hasOwnSpec = !spec.isExample && schema.types.length + schema.programs.length > 0;
  if (options.userChoices?.type !== undefined) return jobs.detect(options);
  if (builtIn && !builtInIsChosen) {
    const own = await jobs.detect({ ...options, spec: schema });
    if (isGoodFit(own) || (hasOwnSpec && isMessage(own.view))) return own;
  }
  const isEmpty = options.inputs.every((bytes) => bytes.length === 0) && !options.origin?.fileName;
  return jobs.detect({ ...options, mayReplaceSpec: !isEmpty && (!!builtIn || !hasOwnSpec) });
}

/** The edits of a list's items, so that going to another item and back loses none. */
const itemEdits = perSession(
  () => new WeakMap<object, Pick<State, 'original' | 'marks'> & { bytes: Uint8Array }>(),
);

function keepEdits(session: Session): void {
  const { input, original, marks, document } = session.state;
  if (!input.item) return;
  if (isEdited(session.state))
    itemEdits(session).set(input.item, { original, marks, bytes: document.bytes });
  else itemEdits(session).delete(input.item);
}

/**
 * Shows new bytes. Of several candidates, the one that decodes best is taken. False if that failed
 * or was cancelled, and the earlier bytes stay.
 */
export function openBytes(
  session: Session,
  fresh: readonly Candidate[],
  { input, choices, typed }: OpenOptions = {},
): Promise<boolean> {
  return session.enqueue(async () => {
    const before = session.state;
    keepEdits(session);
    const kept = input?.item && itemEdits(session).get(input.item);
    const candidates = kept ? [{ ...fresh[0]!, bytes: kept.bytes }] : fresh;
    const inputs = candidates.map(({ bytes }) => bytes);
    const isRetyped = !!typed && resembles(before.document.bytes, inputs[0]!);
    const userChoices = isRetyped
      ? before.userChoices
      : { type: before.userChoices.type, ...choices };
    const origin = input?.origin ?? (isRetyped ? before.input.origin : undefined);
    const options = { ...detectOptions(before, inputs), userChoices, origin };
    const detection = await (isRetyped && before.document.root
      ? session.jobs.detect({ ...options, previousType: before.view.type })
      : detectAnew(session, before, options));

    const { state } = session;
    const { bytes, label, style, repairs } = candidates[detection.inputIndex]!;
    session.set({
      ...withReplacement(session, bytes, isRetyped),
      ...stateFromDetection(state, detection, bytes, isRetyped),
      input: {
        ...{ ...EMPTY_INPUT, label, style, repairs, ...input, origin },
        ...(kept && { text: undefined, readings: [] }),
      },
      userChoices,
      title: typed && !isRetyped ? undefined : state.title,
      original: kept?.original ?? bytes,
      marks: kept?.marks ?? [],
      lastEdit: undefined,
    });
  });
}
