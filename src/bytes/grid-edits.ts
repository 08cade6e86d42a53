import { getState, inspector } from '../state/store.ts';

const NOTHING = new Uint8Array(0);

const size = (): number => getState().document.bytes.length;

/** Overtypes the byte at `at`, or adds one at the end. */
export function putByte(at: number, byte: number, cursor: number, joinsLastEdit = false): void {
  inspector.editBytes(
    [{ from: at, to: Math.min(at + 1, size()), bytes: Uint8Array.of(byte) }],
    cursor,
    joinsLastEdit,
  );
}

export function insertByte(at: number): void {
  inspector.editBytes([{ from: at, to: at, bytes: Uint8Array.of(0) }], at);
}

export function deleteByte(at: number): void {
  if (at >= 0 && at < size()) inspector.editBytes([{ from: at, to: at + 1, bytes: NOTHING }], at);
}
