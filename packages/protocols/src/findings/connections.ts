// Findings about TCP connections, for a capture of any protocol.
import type { ConnectionEvent, Endpoint } from '@xdray/capture';
import { plural } from '@xdray/codec/text';
import type { FindingSet } from './finding-set.ts';
import { durationText, peerText, say, times } from './wording.ts';

/** What the protocol knows of the capture's connections. */
export interface Traffic {
  /** Whether one of its servers listens there, or would be expected to. */
  isServer(endpoint: Endpoint): boolean;
  /** The frame of the last message that the endpoint or, without a port, the host sent. 0 if none. */
  lastHeard(address: string, port?: number): number;
  /** How many requests between the two were waiting for an answer at a frame. */
  waitingAt(frame: number, one: Endpoint, other: Endpoint): number;
}

/** A busy receiver closes its window for a moment now and then. */
const STALL_SECONDS = 1;

function addFailedConnect(findings: FindingSet, event: ConnectionEvent, traffic: Traffic): void {
  const { kind, frame, lastFrame, source, destination, count, seconds } = event;
  const server = peerText(destination);
  const hasRecovered = traffic.lastHeard(destination.address, destination.port) > lastFrame;
  const isHostServing = traffic.lastHeard(destination.address) > 0;
  const isRefused = kind === 'refused';
  const severity = hasRecovered || isHostServing ? 'warning' : 'error';
  findings.add('connection', severity, `${kind} ${source.address} ${server}`, { frame }, () => ({
    title: isRefused
      ? `${server} refused the connection`
      : `${server} did not answer a request to connect`,
    detail: say`${source.address} sent ${plural(count, 'SYN')} from ${{ frame }}${count > 1 && say` to ${{ frame: lastFrame }}, over ${durationText(seconds)}`}, and got ${isRefused ? 'a reset' : 'no answer'}.${hasRecovered && ' A later connection worked.'}`,
    advice: isRefused
      ? ['Nothing listened on that port, or a firewall rejected the connection.']
      : [
          'A firewall may drop the packets, or the host may be down. A capture of one direction looks the same.',
        ],
  }));
}

function addReset(
  findings: FindingSet,
  { frame, source, destination }: ConnectionEvent,
  traffic: Traffic,
): void {
  const waiting = traffic.waitingAt(frame, source, destination);
  const who = `${traffic.isServer(source) ? 'The server' : 'The client'} ${source.address}`;
  findings.add(
    'connection',
    waiting > 0 ? 'warning' : 'note',
    `reset ${who}`,
    { frame },
    (count) => ({
      title: `${who} reset ${waiting > 0 ? 'a' : 'an idle'} connection${times(count)}`,
      detail: say`${peerText(source)} sent a reset to ${peerText(destination)} in ${{ frame }}${waiting > 0 && `, with ${plural(waiting, 'call')} waiting for a reply`}.`,
      advice: waiting > 0 && [
        'A restart, a failover or a firewall that forgot the connection can do this.',
      ],
    }),
  );
}

function addZeroWindow(
  findings: FindingSet,
  { frame, source, destination, seconds }: ConnectionEvent,
): void {
  if (seconds < STALL_SECONDS) return;
  findings.add('connection', 'warning', `window ${source.address}`, { frame }, (count) => ({
    title: `${source.address} took no data for ${durationText(seconds)}${count > 1 ? `, on ${count} connections` : ''}`,
    detail: say`${peerText(source)} gave ${peerText(destination)} a zero window in ${{ frame }}.`,
    advice: [
      'The program on that host had stopped reading from the connection. The network was not the cause.',
    ],
  }));
}

function addTls(findings: FindingSet, { frame, source, destination }: ConnectionEvent): void {
  findings.add('encrypted', 'note', 'tls', { frame }, (count) => ({
    title: `${count > 1 ? `${count} connections` : 'The connection'} turned to TLS`,
    detail: say`From ${{ frame }} on, what ${peerText(source)} and ${peerText(destination)} send is encrypted, so it is not listed or checked.`,
  }));
}

const ADDERS: Record<ConnectionEvent['kind'], typeof addReset> = {
  'syn-unanswered': addFailedConnect,
  refused: addFailedConnect,
  reset: addReset,
  'zero-window': addZeroWindow,
  tls: addTls,
};

/** Connections of other protocols are passed over. */
export function addConnectionFindings(
  findings: FindingSet,
  events: readonly ConnectionEvent[],
  traffic: Traffic,
): void {
  for (const event of events) {
    if (traffic.isServer(event.source) || traffic.isServer(event.destination))
      ADDERS[event.kind](findings, event, traffic);
  }
}
