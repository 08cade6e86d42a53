import { plural } from '@xdray/codec/text';
import { soleValue, type ValueNode } from '@xdray/document';
import type { ReportInput } from '../../report-input.ts';
import { ROOMY } from '../lens/phrase.ts';
import { MOST_ROWS, type Draft } from './draft.ts';
import { joined, line, value } from './text.ts';

/** RPC's getEvents gives each topic and each value apart. This puts an event back on one row. */
export function eventList({ values }: ReportInput): Draft | undefined {
  const events = new Map<string, { topics: ValueNode[]; data?: ValueNode }>();
  for (const { root, key = '' } of values) {
    const [, path, part] = /^(.*\bevents\[\d+\])\.(topic|value)/.exec(key) ?? [];
    const node = soleValue(root);
    if (!path || !node?.is('SCVal')) continue;
    const event = events.get(path) ?? { topics: [] };
    if (part === 'topic') event.topics.push(node);
    else event.data = node;
    events.set(path, event);
  }
  if (events.size === 0) return undefined;
  const rows = [...events.values()].slice(0, MOST_ROWS + 1).map(({ topics, data }) => ({
    cells: [line`[${joined(topics.map((topic) => value(topic, ROOMY)))}] → ${value(data, ROOMY)}`],
  }));
  const summary = `${plural(events.size, 'contract event')}.`;
  return { verdict: 'unknown', summary, findings: [], tables: [{ title: 'Events', rows }] };
}
