// Finds the custom sections of a Wasm module. Nothing in the module is compiled or run.
import { decodeUtf8 } from '@xdray/codec/text';

export interface ContractSection {
  /** The section's name: `contractspecv0`. */
  readonly key: string;
  /** `bytes` are values of this type, back to back. */
  readonly type: string;
  readonly bytes: Uint8Array;
}

export interface WasmModule {
  readonly sections: readonly ContractSection[];
  /** Why reading stopped early, if it did. The sections before that are still given. */
  readonly problem?: string;
}

const MAGIC = [0x00, 0x61, 0x73, 0x6d];
const HEADER_SIZE = 8;
const CUSTOM_SECTION = 0;
// A contract has about a dozen.
export const MOST_SECTIONS = 1000;

const SECTION_TYPES = new Map([
  ['contractspecv0', 'SCSpecEntry'],
  ['contractmetav0', 'SCMetaEntry'],
  ['contractenvmetav0', 'SCEnvMetaEntry'],
]);
const LONGEST_NAME = 32;

export const isWasm = (bytes: Uint8Array): boolean => MAGIC.every((byte, i) => bytes[i] === byte);

/** The range of bytes that follows a size in LEB128, unless it runs past `limit`. */
function sizedRange(bytes: Uint8Array, at: number, limit: number): [number, number] | undefined {
  let size = 0;
  for (let i = 0; i < 5 && at + i < limit; i++) {
    const byte = bytes[at + i]!;
    size += (byte & 0x7f) * 128 ** i;
    const start = at + i + 1;
    if (byte < 0x80) return start + size <= limit ? [start, start + size] : undefined;
  }
  return undefined;
}

export function readWasm(wasm: Uint8Array): WasmModule {
  const sections: ContractSection[] = [];
  if (!isWasm(wasm) || wasm.length < HEADER_SIZE)
    return { sections, problem: 'it does not begin as a Wasm module does' };
  for (let at = HEADER_SIZE, count = 0; at < wasm.length; count++) {
    if (count === MOST_SECTIONS)
      return { sections, problem: `it has more than ${MOST_SECTIONS} sections` };
    const body = sizedRange(wasm, at + 1, wasm.length);
    const isCustom = wasm[at] === CUSTOM_SECTION;
    const name = body && isCustom ? sizedRange(wasm, ...body) : undefined;
    if (!body || (isCustom && !name))
      return { sections, problem: `the section at byte ${at} is cut short` };
    if (name && name[1] - name[0] <= LONGEST_NAME) {
      const key = decodeUtf8(wasm, ...name) ?? '';
      const type = SECTION_TYPES.get(key);
      if (type) sections.push({ key, type, bytes: wasm.subarray(name[1], body[1]) });
    }
    at = body[1];
  }
  return { sections };
}

/** The spec and meta sections, in the module's order. A name can come more than once. */
export const contractSections = (wasm: Uint8Array): readonly ContractSection[] =>
  readWasm(wasm).sections;
