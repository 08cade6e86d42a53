import { XdrError } from '@xdray/codec';
import { printBytes, STYLES, type TextStyle } from '@xdray/input';
import type { XdrDocument } from '../tree/document.ts';
import type { TreeNode } from '../tree/node.ts';
import { nodeJson, openedJson } from '../tree/node-json.ts';
import { dialectJson, type JsonDialect } from './json.ts';
import { annotatedListing } from './listing.ts';

export type ExportFormat =
  'hex' | 'base64' | 'binary' | 'c' | 'json' | 'opened' | 'dialect' | 'listing';

export interface ExportSubject {
  readonly document: XdrDocument;
  /** Absent for the whole input, undecoded bytes included. */
  readonly node?: TreeNode;
  readonly dialect?: JsonDialect;
  readonly onProgress?: (fraction: number) => void;
}

const bytesOf = ({ document, node }: ExportSubject): Uint8Array => (node ?? document).bytes;
const topOf = ({ document, node }: ExportSubject): TreeNode => (node ?? document.root)!;
const printed = (style: TextStyle) => (subject: ExportSubject) =>
  printBytes(bytesOf(subject), style);

function progressOf({ document, node, onProgress }: ExportSubject) {
  const { start, end } = node ?? { start: 0, end: document.bytes.length };
  return (
    onProgress && ((offset: number): void => onProgress((offset - start) / (end - start || 1)))
  );
}

const EXPORTERS: Record<
  ExportFormat,
  { ending: string; write: (subject: ExportSubject) => string | Uint8Array }
> = {
  hex: { ending: 'hex', write: printed(STYLES.hex) },
  base64: { ending: 'b64', write: printed(STYLES.base64) },
  binary: { ending: 'bin', write: bytesOf },
  c: { ending: 'c', write: printed(STYLES.cArray) },
  json: { ending: 'json', write: (subject) => nodeJson(topOf(subject), 2, progressOf(subject)) },
  opened: { ending: 'json', write: (subject) => openedJson(topOf(subject), 2) },
  dialect: {
    ending: 'json',
    write: (subject) => dialectJson(subject.dialect!, topOf(subject), progressOf(subject)),
  },
  listing: {
    ending: 'txt',
    write: (subject) => annotatedListing(subject.document, subject.node, progressOf(subject)),
  },
};

export function exportAs(
  format: ExportFormat,
  subject: ExportSubject,
): { fileName: string; content: string | Uint8Array } {
  const { ending, write } = EXPORTERS[format];
  const top = subject.node ?? subject.document.root;
  const label =
    top?.path.findLast((segment) => typeof segment === 'string') ?? top?.label ?? 'bytes';
  try {
    return { fileName: `${label.replace(/[^\w.-]+/g, '-')}.${ending}`, content: write(subject) };
  } catch (cause) {
    // That is how an engine refuses a string that is too long.
    if (!(cause instanceof RangeError)) throw cause;
    const reason = 'the text goes past the limit of 512 MiB; export a part, or the binary';
    throw new XdrError('limit', reason, { cause });
  }
}
