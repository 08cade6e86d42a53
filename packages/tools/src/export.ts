import { nodeJson, type TreeNode, type XdrDocument } from '@xdray/codec/workbench';
import { printBytes, STYLES, type TextStyle } from '@xdray/input';
import type { JsonDialect } from '@xdray/protocols';
import { dialectJson } from './json.ts';
import { annotatedListing } from './listing.ts';

export type ExportFormat = 'hex' | 'base64' | 'binary' | 'c' | 'json' | 'dialect' | 'listing';

export interface ExportSubject {
  readonly document: XdrDocument;
  /** Absent for the whole input, undecoded bytes included. */
  readonly node?: TreeNode;
  readonly dialect?: JsonDialect;
}

const bytesOf = ({ document, node }: ExportSubject): Uint8Array => (node ?? document).bytes;
const topOf = ({ document, node }: ExportSubject): TreeNode => (node ?? document.root)!;
const printed = (style: TextStyle) => (subject: ExportSubject) =>
  printBytes(bytesOf(subject), style);

const EXPORTERS: Record<
  ExportFormat,
  { ending: string; write: (subject: ExportSubject) => string | Uint8Array }
> = {
  hex: { ending: 'hex', write: printed(STYLES.hex) },
  base64: { ending: 'b64', write: printed(STYLES.base64) },
  binary: { ending: 'bin', write: bytesOf },
  c: { ending: 'c', write: printed(STYLES.cArray) },
  json: { ending: 'json', write: (subject) => nodeJson(topOf(subject), 2) },
  dialect: { ending: 'json', write: (subject) => dialectJson(subject.dialect!, topOf(subject)) },
  listing: { ending: 'txt', write: ({ document, node }) => annotatedListing(document, node) },
};

export function exportAs(
  format: ExportFormat,
  subject: ExportSubject,
): { fileName: string; content: string | Uint8Array } {
  const { ending, write } = EXPORTERS[format];
  const top = subject.node ?? subject.document.root;
  const label =
    top?.path.findLast((segment) => typeof segment === 'string') ?? top?.label ?? 'bytes';
  return { fileName: `${label.replace(/[^\w.-]+/g, '-')}.${ending}`, content: write(subject) };
}
