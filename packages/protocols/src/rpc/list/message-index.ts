// Where a listed capture's messages lie, so that they can be read again with no reassembly or pairing.
import { wireReader, type ScanOptions } from '@xdray/capture';
import { readRecord, recordBody } from '@xdray/document';
import { TrieCache } from '../trie-cache.ts';
import type { Writable } from './exchange.ts';
import type { MessageRow } from './row.ts';

/** Small and quick to send to a worker, as the rows themselves are not. */
export interface MessageIndex {
  /** One row for each way in which messages are read. It stands for all that are read so. */
  readonly samples: readonly MessageRow[];
  /** For each message: its sample, how many numbers its extents take, and those. */
  readonly numbers: Float64Array;
}

const PROGRESS_EVERY = 4096;

export function indexMessages(rows: readonly MessageRow[]): MessageIndex {
  const samples: MessageRow[] = [];
  const places = new TrieCache<number>();
  const numbers = new Float64Array(rows.reduce((sum, { extents }) => sum + 2 + extents.length, 0));
  let at = 0;
  for (const row of rows) {
    const { kind, transport, program, version, procedure, type, gss, cut, problems, extents } = row;
    places
      .start()
      .follow(kind)
      .follow(transport)
      .follow(type)
      .follow(problems.length > 0);
    places.follow(program).follow(version).follow(procedure);
    places.follow(gss?.procedure).follow(gss?.service).follow(cut?.reason);
    numbers[at++] = places.end.value ??= samples.push(row) - 1;
    numbers[at++] = extents.length;
    for (const number of extents) numbers[at++] = number;
  }
  return { samples, numbers };
}

/** Gives each message as a listing does. Of its row, only the index and how it is read are its own. */
export async function rereadMessages(
  file: Blob,
  { samples, numbers }: MessageIndex,
  onRow: (row: MessageRow, bytes: Uint8Array) => void,
  { signal, onProgress }: ScanOptions,
): Promise<void> {
  const read = wireReader(file);
  const rows: Writable<MessageRow>[] = samples.map((sample) => ({ ...sample }));
  for (let at = 0, index = 0; at < numbers.length; index++) {
    if (index % PROGRESS_EVERY === 0) {
      signal?.throwIfAborted();
      onProgress?.(at, numbers.length);
    }
    const row = rows[numbers[at]!]!;
    const extents = numbers.subarray(at + 2, (at += 2 + numbers[at + 1]!));
    const found = read(extents);
    const wire = found instanceof Promise ? await found : found;
    row.index = index;
    onRow(row, row.transport === 'tcp' ? recordBody(wire, readRecord(wire, 0, wire.length)) : wire);
  }
}
