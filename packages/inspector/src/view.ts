import type { Path } from '@xdray/codec';
import { typeName } from '@xdray/codec/schema';
import {
  addMessage,
  XdrDocument,
  type CheckPace,
  type DocumentPlan,
  type Edited,
} from '@xdray/document';
import {
  PROTOCOLS,
  type MessageContext,
  type MessageFraming,
  type ProcedureGuess,
} from '@xdray/protocols';
import { findType, lensesOf, messagesOf, type ActiveSpec } from './active-spec.ts';

/** One value, values back to back, a record-marked stream, or a protocol's message. */
export type Framing = 'single' | 'values' | 'records' | MessageFraming;

const MESSAGE_FORMATS = PROTOCOLS.flatMap(({ messageFormat }) => messageFormat ?? []);

export const FRAMING_TITLES = new Map<Framing, string>([
  ['single', 'One value'],
  ['values', 'Values back to back'],
  ['records', 'Record-marked stream'],
  ...MESSAGE_FORMATS.map(({ framing, title }) => [framing, title] as const),
]);

export const FRAMINGS = [...FRAMING_TITLES.keys()];

/** Whether a header gives the types, so that the view needs none. */
export const isMessage = (view: Partial<View> | undefined): boolean =>
  MESSAGE_FORMATS.some(({ framing }) => framing === view?.framing);

/** All that decides how bytes are read. It is plain data, since links and saved work hold it. */
export interface View {
  readonly framing: Framing;
  /** Absent for a message, whose header gives its types, and when there is no type to go by. */
  readonly type?: string;
  /** Bytes before this offset are skipped. */
  readonly start: number;
  readonly decodeAs?: readonly { readonly path: Path; readonly type: string }[];
  readonly message?: MessageContext;
}

/** Bytes, with all that is needed to read them. */
export interface Subject {
  readonly activeSpec: ActiveSpec;
  readonly bytes: Uint8Array;
  readonly view: View;
}

function planFor(activeSpec: ActiveSpec, bytes: Uint8Array, view: View): DocumentPlan | undefined {
  if (isMessage(view)) {
    const messages = messagesOf(activeSpec);
    return messages?.reader.plan(bytes.subarray(view.start), messages.schemas, view.message ?? {});
  }
  const type = view.type === undefined ? undefined : findType(activeSpec, view.type);
  if (!type) return undefined;
  if (view.framing !== 'records')
    return { kind: view.framing === 'single' ? 'value' : 'values', type };
  const title = typeName(type);
  return { kind: 'records', title, read: (parts) => addMessage(parts, title, type) };
}

export function openView(
  activeSpec: ActiveSpec,
  bytes: Uint8Array,
  view: View,
  pace?: CheckPace,
  edited?: Edited,
): XdrDocument {
  const decodeAs = (view.decodeAs ?? []).flatMap(({ path, type: name }) => {
    const type = findType(activeSpec, name);
    return type ? [{ path, type }] : [];
  });
  const lenses = lensesOf(activeSpec);
  return new XdrDocument(bytes, planFor(activeSpec, bytes, view), {
    start: view.start,
    lenses,
    decodeAs,
    pace,
    edited,
  });
}

/** For a reply, the procedures that its results could belong to, best first. */
export function rankProcedures(activeSpec: ActiveSpec, bytes: Uint8Array): ProcedureGuess[] {
  const messages = messagesOf(activeSpec);
  return messages?.reader.rankProcedures(bytes, messages.schemas) ?? [];
}
