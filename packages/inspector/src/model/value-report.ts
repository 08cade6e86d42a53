import {
  completeReport,
  reporterFor,
  type ReportedValue,
  type ReportOptions,
} from '../report/make-report.ts';
import { ValueList } from './lists.ts';
import { isEdited } from './selectors.ts';
import { perSession, type Session } from './session.ts';
import type { State } from './state.ts';

/** What the latest report was made from, to be compared by identity. */
const latest = perSession<{ from?: readonly unknown[]; pasted?: Uint8Array }>(() => ({}));

/** Undefined while the values of a document are still being decoded. */
function valuesOf({
  list,
  input,
  document,
  activeSpec,
  confidence,
  userChoices,
}: State): ReportedValue[] | undefined {
  // A type that the user chose is not in doubt.
  const open = {
    document,
    activeSpec,
    confidence: userChoices.type === undefined ? confidence : undefined,
  };
  if (input.embedded.length <= 1) return [{ ...open, place: { key: input.origin?.keyPath } }];
  if (!(list instanceof ValueList) || list.values.length === 0) return undefined;
  return list.values.map((value, item) => ({
    ...(item === input.item ? open : value),
    place: { item, key: input.embedded[item]!.path },
  }));
}

/** A pasted value of such a type, as a contract's spec is, explains what is opened after it. */
function keepAsAttachment(session: Session): void {
  const { activeSpec, view, document, attachments, input } = session.state;
  const isOfType = activeSpec.protocols.some(({ attachmentTypes }) =>
    attachmentTypes?.includes(view.type ?? ''),
  );
  if (
    !isOfType ||
    document.problems.length > 0 ||
    input.embedded.length > 1 ||
    attachments.includes(document.bytes)
  )
    return;
  session.set({
    attachments: [
      document.bytes,
      ...attachments.filter((bytes) => bytes !== latest(session).pasted),
    ],
  });
  latest(session).pasted = document.bytes;
}

export async function updateReport(session: Session): Promise<void> {
  keepAsAttachment(session);
  const { state } = session;
  const { input, selection, network, attachments, document } = state;
  const values = valuesOf(state);
  if (!values) return;
  const isChosen =
    (selection && selection.madeIn !== 'lens') ||
    (state.list instanceof ValueList && state.list.hasChoice);
  const place = { value: values.length > 1 ? (input.item ?? 0) : 0, path: selection?.path ?? [] };
  const options: ReportOptions = {
    text: input.documentText,
    focus: isChosen ? place : undefined,
    network,
    attachments,
    isEdited: isEdited(state),
  };
  const reporter = await reporterFor(values, options);
  const subject = reporter?.subject;
  const from = [
    document,
    state.list instanceof ValueList && state.list.values,
    subject,
    network,
    attachments,
  ];
  if (state.report && from.every((one, i) => one === latest(session).from?.[i])) return;
  const own = reporter?.report();
  if (session.state.document !== document || session.state.input.capture) return;
  latest(session).from = from;
  // With nothing to add to the list and the tree, a report would only take their room.
  const report = own && completeReport(values, input.skipped, own);
  if (report || session.state.report) session.set({ report });
}
