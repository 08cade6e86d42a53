/** Makes one result of the messages of a text. */
import { joinBytes } from '../bytes.ts';
import { noted } from '../outcome.ts';
import type { LinedText } from '../peel/lines.ts';
import type { Reading } from '../types.ts';
import { textBefore, type Run } from './run.ts';

const MOST_STREAMS = 8;

/** Each run as a message. Where only one direction is marked, the rest are the other. */
export function messagesOf(source: LinedText, runs: Run[]): Reading[] {
  const isIndented = (run: Run) => textBefore(source, run.start) === '\t';
  const isFollowed = runs.some(isIndented) && !runs.every(isIndented);
  const hasReceived = runs.some(({ readings }) => readings[0]!.direction === 'received');
  return runs.map((run) => {
    const found = run.readings[0]!;
    const { number, prefix } = source.lines[source.rowAt(run.start)]!;
    const marked = hasReceived && /(?:^|\s)>+\s*$/.test(prefix) ? 'sent' : found.direction;
    const direction = isFollowed ? (isIndented(run) ? 'received' : 'sent') : marked;
    const name = found.note ?? found.key;
    return {
      ...found,
      note: `line ${number}${name ? `: ${name}` : ''}`,
      ...(direction && { direction }),
    };
  });
}

/** Joins messages as far as the first that is cut, after which the bytes would be out of place. */
function joined(messages: Reading[], channel: string): Reading {
  const cutAt = messages.findIndex(({ cut }) => cut);
  const parts = cutAt < 0 ? messages : messages.slice(0, cutAt + 1);
  const { form, label, style, direction, key } = parts[0]!;
  const { cut } = parts.at(-1)!;
  const what = `${parts.length > 1 ? `joined ${parts.length} messages` : 'took 1 message'} ${channel}`;
  return {
    ...{ form, style, label: channel ? `${label}, ${channel}` : label },
    bytes: joinBytes(parts.map(({ bytes }) => bytes)),
    repairs: [what.trim()],
    ...(direction && { direction }),
    ...(key && parts.every((part) => part.key === key) && { key }),
    ...(cut && { cut }),
  };
}

/** One reading for each direction or descriptor, with its messages joined. */
export function streamsOf(messages: Reading[], runs: Run[], repairs: string[]): Reading[] {
  const streams = new Map<string, Reading[]>();
  for (const [i, message] of messages.entries()) {
    const channel = runs[i]!.channel ?? message.direction ?? '';
    if (!streams.has(channel)) streams.set(channel, []);
    streams.get(channel)!.push(message);
  }
  return [...streams]
    .slice(0, MOST_STREAMS)
    .map(([channel, parts]) => noted(joined(parts, streams.size > 1 ? channel : ''), repairs));
}
