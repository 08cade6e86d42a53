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
export type Candidate = Pick<Reading, 'bytes' | 'label' | 'style' | 'repairs' | 'cut'>;

export interface OpenOptions {
  /** The rest of the new input. */
  readonly input?: Partial<Input>;
  /** Choices that come with the bytes, such as a reply's call. */
  readonly choices?: Partial<View>;
  /** The bytes are known to be of the user's own spec, however badly they fit it. */
  readonly isOfOwnSpec?: boolean;
  /** Typed into the box, and so perhaps only a small change of the bytes before. */
  readonly typed?: boolean;
  /** Other bytes for the item that is open, so its list stays. */
  readonly isSameItem?: boolean;
}

/** For unrelated bytes. A built-in spec that the user never chose gives way again to their own. */
export async function detectAnew(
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

type ItemEdits = Map<number, Pick<State, 'original' | 'marks'> & { bytes: Uint8Array }>;

const edits = perSession(() => new WeakMap<object, ItemEdits>());

/** The edits of a list's items, so that going to another item and back loses none. */
export function editsOfList(session: Session, { capture, embedded }: Partial<Input>): ItemEdits {
  const list = capture ?? embedded!;
  if (!edits(session).has(list)) edits(session).set(list, new Map());
  return edits(session).get(list)!;
}

function keepEdits(session: Session): void {
  const { input, original, marks, document } = session.state;
  if (input.item === undefined) return;
  const kept = editsOfList(session, input);
  if (isEdited(session.state)) kept.set(input.item, { original, marks, bytes: document.bytes });
  else kept.delete(input.item);
}

/** The part of an input that stays while the user goes from item to item. */
export const listPartOf = ({
  capture,
  embedded,
  outcome,
  documentText,
  item,
}: Input): Partial<Input> =>
  item === undefined && !capture ? {} : { capture, embedded, outcome, documentText, item };

/**
 * Shows new bytes. Of several candidates, the one that decodes best is taken. False if that failed
 * or was cancelled, and the earlier bytes stay.
 */
export function openBytes(
  session: Session,
  fresh: readonly Candidate[],
  { input, choices, typed, isSameItem, isOfOwnSpec }: OpenOptions = {},
): Promise<boolean> {
  return session.enqueue(async () => {
    const before = session.state;
    keepEdits(session);
    const kept =
      input?.item === undefined ? undefined : editsOfList(session, input).get(input.item);
    const candidates = kept ? [{ ...fresh[0]!, bytes: kept.bytes }] : fresh;
    const inputs = candidates.map(({ bytes }) => bytes);
    const isRetyped = !!typed && resembles(before.document.bytes, inputs[0]!);
    // The type of a captured message is its own, and is not kept for other bytes.
    const type = before.input.capture ? undefined : before.userChoices.type;
    const userChoices = isRetyped ? before.userChoices : { type, ...choices };
    const origin = input?.origin ?? (isRetyped ? before.input.origin : undefined);
    const options = { ...detectOptions(before, inputs), userChoices, origin };
    const detection = await (isOfOwnSpec
      ? session.jobs.detect({ ...options, spec: before.schema })
      : isRetyped && before.document.root
        ? session.jobs.detect({ ...options, previousType: before.view.type })
        : detectAnew(session, before, options));

    const { state } = session;
    const { bytes, label, style, repairs, cut } = candidates[detection.inputIndex]!;
    session.set({
      ...withReplacement(session, bytes, isRetyped),
      ...stateFromDetection(state, detection, bytes, isRetyped),
      input: {
        ...{
          ...EMPTY_INPUT,
          label,
          style,
          repairs,
          skipped: cut ? [`The bytes are cut short: ${cut}.`] : undefined,
          ...input,
          origin,
        },
        ...((isSameItem || isRetyped) && listPartOf(state.input)),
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
