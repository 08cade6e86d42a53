// Makes the rows of the flows that the user's spec is for, in the same pass as those of RPC.
import { NO_FRAMER, RecentMap, type FramedMessage, type Route } from '@xdray/capture';
import { typeName } from '@xdray/codec/schema';
import { hexPreview, identityOf, type Identity } from '@xdray/document';
import { FlowReport, type FindingSet, type OwnFlows } from '@xdray/protocols/capture';
import { peerText, rowProblems, type FlowRow } from '@xdray/protocols/messages';
import type { ActiveSpec } from '../active-spec.ts';
import { columnsOf, gistOf } from '../list/describe.ts';
import type { OpenItem } from '../list/item.ts';
import { openView } from '../view.ts';
import { FlowReader } from './flow-reader.ts';
import type { FlowSummary, Side } from './flow.ts';

const NONE: readonly never[] = [];
const SHOWN_BYTES = 32;
const MAX_OPEN_CALLS = 2 ** 16;
/** Takes the datagrams of a flow that is left out, so that they are not told of as unreadable. */
const DISCARD = { ...NO_FRAMER, acceptsDatagram: () => true };

const callKey = ({ route, connection }: FramedMessage, kind: string, xid: number): string => {
  const peers = [route.source, route.destination].map(peerText);
  return `${connection} ${(kind === 'call' ? peers : peers.reverse()).join()} ${xid}`;
};

const untyped = (bytes: Uint8Array): Identity => ({
  op: bytes.length > 0 ? 'no type' : 'empty',
  details: hexPreview(bytes, SHOWN_BYTES),
  body: undefined,
});

/** How the message is opened from the file, where it has its record marks. */
function viewOf({ extents, bytes }: FramedMessage, start: number): Omit<FlowRow['view'], 'type'> {
  const marks = extents.reduce((sum, value, i) => sum + (i % 2) * value, 0) - bytes.length;
  return marks > 4 ? { framing: 'records', start: 0 } : { framing: 'single', start: start + marks };
}

/** Each of the `flows` has a rule, or is left out. */
export function ownFlows(
  activeSpec: ActiveSpec,
  flows: readonly FlowSummary[],
  findings: FindingSet | undefined,
  onRow?: (open: OpenItem<FlowRow>, value: Uint8Array) => void,
): OwnFlows {
  const byPort = new Map(flows.map((flow) => [`${flow.transport} ${flow.port}`, flow]));
  const readers = new Map<string, FlowReader>();
  const routes = new WeakMap<Route, { reader: FlowReader; sender: Side }>();
  const calls = new RecentMap<string, FlowRow>(MAX_OPEN_CALLS);
  const ports = flows.flatMap(({ rule, port }) => (rule ? port : []));
  const report = findings && new FlowReport(findings, ports);
  let count = 0;

  function framerFor(route: Route) {
    const ends = [route.destination, route.source].map((end) =>
      byPort.get(`${route.transport} ${end.port}`),
    );
    // The client's port may be that of another flow, but not of one that is left out.
    const flow = ends.find((end) => end?.rule);
    if (!flow) return ends.some(Boolean) ? DISCARD : undefined;
    const sender = flow === ends[0] ? 'client' : 'server';
    const key = `${flow.transport} ${flow.port} ${sender}`;
    if (!readers.has(key)) readers.set(key, new FlowReader(activeSpec, flow, flow.rule!, sender));
    routes.set(route, { reader: readers.get(key)!, sender });
    return readers.get(key)!.framer;
  }

  function read(framed: FramedMessage, time: number, index: number): FlowRow | undefined {
    const { route, frame, elapsed, length, cut, extents } = framed;
    const { reader, sender } = routes.get(route) ?? {};
    if (!reader || !sender) return undefined;
    const bytes = framed.bytes.subarray(reader.start);
    const found = reader.typeOf({ bytes, isCut: !!cut });
    const rootType = found && typeName(found);
    const document = openView(activeSpec, bytes, { framing: 'single', type: rootType, start: 0 });
    const { root } = document;
    const identity = (root && identityOf(root)) ?? untyped(bytes);
    const columns = columnsOf(identity);
    const { kind, xid } = columns;
    const key = xid !== null && kind !== 'message' ? callKey(framed, kind, xid) : undefined;
    const call = key && kind === 'reply' ? calls.get(key) : undefined;
    const row: FlowRow = {
      ...{ index, frame, time, elapsed, length, cut, extents: extents.slice() },
      ...{ transport: route.transport, source: route.source, destination: route.destination },
      ...columns,
      sender,
      view: { ...viewOf(framed, reader.start), type: rootType },
      call: call?.index ?? null,
      latency: call ? Math.round((elapsed - call.elapsed) * 1e9) / 1e9 : null,
      expectsReply: kind === 'call',
      type: identity.body ? typeName(identity.body.type) : null,
      status: identity.status ?? null,
      summary: gistOf(identity) + (cut ? ' (cut short)' : ''),
      problems: rowProblems(document.problems),
      ...{ gss: null, earlyReply: null, retransmission: false, original: null, path: null },
      ...{ operations: NONE, names: NONE, keys: NONE, subject: '' },
    };
    if (key && kind === 'call') calls.set(key, row);
    else if (key) calls.delete(key);
    count++;
    report?.add(row, call, document.problems);
    onRow?.({ item: row, tree: () => root }, bytes);
    return row;
  }

  return {
    framerFor,
    read,
    finish(scan) {
      report?.finish(scan, calls.values());
      return count;
    },
  };
}
