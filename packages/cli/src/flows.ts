// The flows of a capture: the flags that choose them, and what is said of them.
import { compileSpec, type Schema } from '@xdray/codec';
import { formatCount, listChoices } from '@xdray/codec/text';
import {
  FLOW_FRAMINGS,
  flowTitle,
  hasOwnFlows,
  isMessage,
  readingText,
  withFlows,
  type CaptureSource,
  type FlowChoice,
  type FlowFraming,
  type FlowSummary,
} from '@xdray/inspector';
import { sayConfidence } from './confidence.ts';
import { UsageError } from './failure.ts';
import { note, say } from './output.ts';
import { tableLines } from './table.ts';
import { lookUpType } from './types.ts';

export interface FlowOptions {
  readonly port?: Pick<FlowChoice, 'port' | 'transport'>;
  readonly framing?: string;
  readonly type?: string;
  readonly flows?: boolean;
}

const MOST_SUGGESTED = 12;

export function flowLines(flows: readonly FlowSummary[]): Iterable<string> {
  const columns = [
    ...['Port', 'Server'].map((title) => ({ title })),
    ...['Packets', 'Bytes'].map((title) => ({ title, alignRight: true })),
    ...['First bytes', 'Read as'].map((title) => ({ title })),
  ];
  const rows = flows.map((flow) => [
    `${flow.transport}/${flow.port}`,
    flow.servers[0]! + (flow.servers.length > 1 ? ` +${flow.servers.length - 1}` : ''),
    ...[flow.packets, flow.bytes].map(formatCount),
    flow.firstBytes,
    readingText(flow),
  ]);
  return tableLines(columns, rows);
}

async function choicesOf(options: FlowOptions, own: Schema | undefined) {
  const { port, type } = options;
  if (type !== undefined && !own) throw new UsageError('for a capture, --type needs --spec');
  if (type !== undefined) await lookUpType(type, own, undefined);
  const choice = { framing: options.framing as FlowFraming | undefined, type };
  if (port) return [{ ...port, ...choice }, { isLeftOut: true }];
  return (type ?? choice.framing) !== undefined || options.flows ? [choice] : undefined;
}

function checkChoice({ port, framing }: FlowOptions, flows: readonly FlowSummary[]): void {
  const chosen = flows.filter(({ isLeftOut }) => !isLeftOut);
  const details = [
    ...flowLines(flows.slice(0, MOST_SUGGESTED).map((one) => ({ ...one, note: '' }))),
  ];
  if (port && chosen.length === 0)
    throw new UsageError(`the capture has no flow to port ${port.port}`, { details });
  const [first] = chosen;
  if (port && framing && !chosen.some(({ rule }) => rule)) {
    const title = FLOW_FRAMINGS[framing as FlowFraming];
    throw new UsageError(`${flowTitle(first!)} cannot be read as ${title}`);
  }
}

/** The capture with its flows found, as far as the options leave them open. */
export async function captureSource(
  file: CaptureSource['file'],
  own: Schema | undefined,
  options: FlowOptions,
): Promise<CaptureSource> {
  const activeSpec = { schema: own ?? compileSpec([]).schema, protocols: [] };
  const source = { kind: 'capture', file, activeSpec } as const;
  if (isMessage({ framing: options.framing as never }) && !options.flows && !options.port)
    return { ...source, found: { flows: [], hasBuiltIn: true, isWhole: false, warnings: [] } };
  const given = options.framing! in FLOW_FRAMINGS ? options : { ...options, framing: undefined };
  const surveyed = await withFlows({ ...source, flowChoices: await choicesOf(given, own) });
  if (surveyed.found) checkChoice(given, surveyed.found.flows);
  return surveyed;
}

/** Says how each flow is read, and how sure that is. */
export function noteFlows({ found }: CaptureSource): void {
  for (const flow of found?.flows.filter(({ rule }) => rule) ?? []) {
    const text = `read ${flowTitle(flow)} as ${readingText(flow)}`;
    if (flow.rule!.confidence) sayConfidence(flow.rule!.confidence, text);
    else note(text);
  }
}

/** For a capture that gave no message: what it holds instead, and what to do. */
export async function suggestFlows(source: CaptureSource): Promise<void> {
  const isKnown = source.found?.isWhole;
  const { found } = isKnown
    ? source
    : await withFlows({ ...source, found: undefined, flowChoices: [] });
  const { flows } = found!;
  if (flows.length === 0 || hasOwnFlows(source)) return;
  for (const line of flowLines(flows.slice(0, MOST_SUGGESTED))) say(`  ${line}`);
  if (flows.length > MOST_SUGGESTED)
    say(`  and ${flows.length - MOST_SUGGESTED} more; see --flows`);
  say(
    source.activeSpec.schema.types.length === 0
      ? "hint: Give the protocol's .x file with --spec."
      : `hint: Choose with --port, --type and --framing (${listChoices(Object.keys(FLOW_FRAMINGS), 9)}).`,
  );
}
