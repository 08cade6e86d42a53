// Three kinds of input give a list. Everything else here works on any of them.
import type { CaptureFile } from '@xdray/capture';
import { MESSAGE_PROTOCOL, type Report } from '@xdray/protocols';
import type { MessageIndex } from '@xdray/protocols/capture';
import {
  contextOf,
  indexMessages,
  type CaptureRow,
  type MessageRow,
} from '@xdray/protocols/messages';
import type { ActiveSpec } from '../active-spec.ts';
import type { FlowChoice, FoundFlows } from '../flows/flow.ts';
import type { Subject, View } from '../view.ts';
import type { DecodedValue } from './values.ts';

export interface CaptureSource {
  readonly kind: 'capture';
  readonly file: Blob | CaptureFile;
  /** The user's own spec, which may be empty. Its programs come before the built-in ones. */
  readonly activeSpec: ActiveSpec;
  /** The spec is one that came with the page, and so may have nothing to do with the capture. */
  readonly isSpecExample?: boolean;
  /** What the user has chosen for its flows. With any, even none, all of it is surveyed. */
  readonly flowChoices?: readonly FlowChoice[];
  /** How its flows are read, once `withFlows` has found that. */
  readonly found?: FoundFlows;
  /** Where its messages lie, once it has been listed. */
  readonly index?: MessageIndex;
}

export type ItemSource =
  | CaptureSource
  | (Subject & { readonly kind: 'stream' })
  | { readonly kind: 'values'; readonly values: readonly DecodedValue[] };

export interface ScanOptions {
  /** Quicker, for a visitor that needs only the fields, the summary and the peers. */
  readonly brief?: boolean;
  readonly signal?: AbortSignal;
  readonly onProgress?: (fraction: number) => void;
}

export interface ScanOutcome {
  /** What the input holds that could not be listed. */
  readonly warnings: readonly string[];
  readonly report?: Report;
  readonly found?: FoundFlows;
}

export const hasOwnFlows = (source: ItemSource): boolean =>
  source.kind === 'capture' && !!source.found?.flows.some(({ rule }) => rule);

/** How to read a captured message, as it is on the wire. */
export const viewOfRow = (row: CaptureRow): Partial<View> =>
  'view' in row
    ? row.view
    : { type: undefined, framing: MESSAGE_PROTOCOL.messageFormat.framing, message: contextOf(row) };

/** The source with an index of its rows, if they are all of the built-in kind. */
export function withIndex(source: CaptureSource, rows: readonly CaptureRow[]): CaptureSource {
  if (!rows.every((row): row is MessageRow => !('view' in row))) return source;
  return { ...source, index: indexMessages(rows) };
}
