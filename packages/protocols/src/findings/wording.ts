import type { Endpoint } from '@xdray/capture';
import type { Evidence, RichText, Span } from '../report.ts';

type Part = string | number | Span | Evidence | RichText | false | undefined;

function spansOf(part: Part): RichText {
  if (part === undefined || part === false) return [];
  if (typeof part !== 'object') return [String(part)];
  if ('length' in part) return part;
  return ['text' in part ? part : { text: `frame ${part.frame}`, evidence: part }];
}

/** Rich text from a template. Evidence becomes a link to its frame; false and undefined vanish. */
export function say(texts: TemplateStringsArray, ...parts: Part[]): RichText {
  const spans: (string | Span)[] = [];
  for (const span of texts.flatMap((text, i) => [text, ...spansOf(parts[i])])) {
    const last = spans.at(-1);
    if (typeof span === 'string' && typeof last === 'string') spans[spans.length - 1] = last + span;
    else if (span !== '') spans.push(span);
  }
  return spans;
}

export const code = (text: string): Span => ({ text, style: 'code' });

/** Text as a filter takes it. */
export const quoted = (text: string): string => JSON.stringify(text);

/** ", 3 times" for a title, or nothing for once. */
export const times = (count: number): string =>
  count > 1 ? `, ${count.toLocaleString('en')} times` : '';

const UNITS = ['KiB', 'MiB', 'GiB', 'TiB'];

/** Exact: a unit is used only where it divides the count. */
export function exactSize(bytes: number): string {
  let [size, unit] = [bytes, -1];
  for (; size >= 1024 && size % 1024 === 0 && unit < UNITS.length - 1; unit++) size /= 1024;
  return `${size} ${UNITS[unit] ?? (size === 1 ? 'byte' : 'bytes')}`;
}

export function roundedSize(bytes: number): string {
  const unit = Math.min(Math.floor(Math.log2(bytes) / 10), UNITS.length);
  return unit < 1 ? exactSize(bytes) : `${+(bytes / 1024 ** unit).toFixed(1)} ${UNITS[unit - 1]}`;
}

export const durationText = (seconds: number): string =>
  seconds < 1 ? `${+(seconds * 1000).toFixed(1)} ms` : `${+seconds.toFixed(1)} s`;

export const peerText = ({ address, port }: Endpoint): string =>
  port === 0 ? address : `${address.includes(':') ? `[${address}]` : address}:${port}`;
