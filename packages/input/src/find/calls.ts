/** The buffers of a call, as strace and ltrace print it. */
import { joinBytes } from '../bytes.ts';
import { firstOf, reading } from '../outcome.ts';
import type { LinedText } from '../peel/lines.ts';
import { closingQuote, lineEnd, matchAt } from '../scanning.ts';
import { readString } from '../string.ts';
import type { Reading } from '../types.ts';
import { labelBefore, type Step } from './run.ts';

const NAME = String.raw`(?:SSL_|SYS_|__)?p?(?:read|write|send|recv)(?:v2?|64|to|from|m?msg)?`;
export const CALL = String.raw`\b${NAME}(?:@\w+)?\((?=(?:0x[\da-f]+|\d+)[,<])|<\.\.\. ${NAME} resumed>`;

const RESULT = /\)\s+= (-?\d+)[^"]*$/;
const QUOTE = /"/g;

/** The descriptor of each process's unfinished call. */
export type Unfinished = Map<string, string>;

interface Buffers {
  parts: Reading[];
  /** The length that the arguments give. */
  length: number;
  isCut: boolean;
  isBinary: boolean;
}

/** Reads the first string, or each of an iovec, up to the first that is cut. */
function buffersIn(call: string, isVector: boolean): Buffers {
  const buffers: Buffers = { parts: [], length: 0, isCut: false, isBinary: false };
  for (let open = matchAt(QUOTE, call, 0); open;) {
    const end = closingQuote(call, open.index) + 1;
    const before = call.slice(Math.max(0, open.index - 10), open.index);
    if (isVector ? /(?:iov_base=|\{)$/.test(before) : /(?:, |> ?)$/.test(before)) {
      const literal = call.slice(open.index, end);
      const [, dots, length] = /^(\.{3})?(?:, (?:iov_len=)?(\d+))?/.exec(
        call.slice(end, end + 30),
      )!;
      const part = firstOf(readString(literal));
      if (part && !buffers.isCut) buffers.parts.push(part);
      buffers.length += Number(length ?? 0);
      buffers.isCut ||= dots !== undefined || end > call.length;
      buffers.isBinary ||= /\\[x0-7]/.test(literal);
      if (!isVector) break;
    }
    open = matchAt(QUOTE, call, end);
  }
  return buffers;
}

function readCall(call: string, name: string, result: number | undefined): Reading | undefined {
  const { parts, length, isCut, isBinary } = buffersIn(call, /v2?$|msg$/.test(name));
  if (!parts[0] || !isBinary) return undefined;
  const direction = /read|recv/.test(name) ? 'received' : 'sent';
  const shown = joinBytes(parts.map(({ bytes }) => bytes));
  // What a read asks for is only the size of its buffer.
  const asked = direction === 'sent' ? length : undefined;
  const total = result !== undefined && result > 0 ? result : asked;
  const found = reading('strace', shown.slice(0, total || undefined), parts[0].style, [
    parts.length > 1
      ? `joined the ${parts.length} buffers of ${name}`
      : `took the buffer of ${name}`,
  ]);
  if (total && total < shown.length) found.repairs.push(`kept the ${total} bytes that got through`);
  if (total ? shown.length < total : isCut)
    found.cut = `strace cut it at ${shown.length}${total ? ` of ${total}` : ''} bytes; use -s`;
  return { ...found, direction };
}

const ENDING = /\)\s+= [-\d?]|<unfinished/;
const NEW_CALL = new RegExp(String.raw`^(?:$|\w+\(\w|[+-]{3} )|${CALL}`);

/** A terminal or mail may have wrapped the call. Without its ending, only its first line is sure. */
function callEnd(text: string, start: number): number {
  const firstEnd = lineEnd(text, start);
  let end = firstEnd;
  while (!ENDING.test(text.slice(Math.max(start, end - 200), end))) {
    const from = end + 1;
    end = lineEnd(text, from);
    const next = text.slice(from, Math.min(end, from + 200));
    if (NEW_CALL.test(next)) return firstEnd;
  }
  return end;
}

/** The messages of the call that starts at `start`: none, one, or with `sendmmsg` several. */
export function findCall(source: LinedText, start: number, unfinished: Unfinished): Step {
  const end = callEnd(source.text, start);
  const call = source.text.slice(start, end).replaceAll('\n', '');
  const [, name = '', given] = /(\w+)(?:@\w+)?(?:\((\w+)| resumed)/.exec(call.slice(0, 80))!;
  const process = /pid +(\d+)|^(\d+) /.exec(labelBefore(source, start))?.[0] ?? '';
  if (given && call.endsWith('<unfinished ...>')) unfinished.set(process, given);
  const descriptor = given ?? unfinished.get(process) ?? '';
  const isBatch = name.endsWith('mmsg');
  const tail = call.slice(-200);
  const runs = (isBatch ? call.split('msg_hdr=') : [call]).flatMap((part) => {
    const result = (isBatch ? /msg_len=(\d+)/.exec(part) : RESULT.exec(tail))?.[1];
    const found = readCall(part, name, result === undefined ? undefined : Number(result));
    if (!found) return [];
    // These bytes will come again, so they are no part of the stream.
    const aside = Number(result) < 0 ? ', failed' : tail.includes('MSG_PEEK') ? ', peeked' : '';
    const readings = [{ ...found, note: `${name}(${descriptor})${aside}` }];
    const channel = `${found.direction} on ${descriptor}${aside}`;
    return { start, end, readings, isEvident: true, channel };
  });
  return { runs, end };
}
