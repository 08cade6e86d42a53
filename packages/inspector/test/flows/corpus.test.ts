import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import {
  corpusBytes,
  corpusSpec,
  corpusTable,
  corpusText,
  hasCorpus,
} from '../../../../test-support/corpus.ts';
import { compileQuery, fieldText } from '../../src/list/query.ts';
import { catalogOf } from '../../src/list/catalog-of.ts';
import { withFlows } from '../../src/list/scan-capture.ts';
import { scanItems } from '../../src/list/scan-items.ts';
import { listed, sourceOf } from './support.ts';

const SFLOW = readFileSync(new URL('../../../../src/examples/sflow.x', import.meta.url), 'utf8');

// One agent leaves old bytes in its padding, which is a warning.
const isError = ({ code }) => code !== 'bad-padding';

async function cellsOf(given, fields) {
  const source = await withFlows(given);
  const query = compileQuery(await catalogOf(source), { filter: '', fields });
  const rows = [];
  await scanItems(source, (open) =>
    rows.push(query.fields.map((field) => fieldText(field, open).replaceAll(', ', ','))),
  );
  return rows;
}

describe.skipIf(!hasCorpus)('corpus', () => {
  const capture = (name) => corpusBytes('other', `${name}.pcap`);
  const expected = (name) => corpusTable('other', `${name}.expected.tsv`);

  test.each([
    ['all its files', () => true],
    ['remote_protocol.x alone', ({ name }) => name === 'remote_protocol.x'],
  ])('libvirt, with %s', async (_, isGiven) => {
    const spec = corpusSpec('libvirt').filter(isGiven);
    const { rows, rule, report } = await listed(capture('libvirt'), spec);
    expect(rule).toMatchObject({ framing: 'length', confidence: { level: 'sure' } });
    expect(rows).toMatchObject(
      expected('libvirt').map((row) => ({
        ...{ frame: +row.frame, length: +row.length, procedure: +row.proc, xid: +row.serial },
        op: row.procedure.replace('REMOTE_PROC_', ''),
        kind: row.type.replace('VIR_NET_', '').toLowerCase(),
        type: row.payload_type === 'void' ? null : row.payload_type,
        hex: row.hex,
        problems: [],
      })),
    );
    for (const reply of rows.filter(({ kind }) => kind === 'reply')) {
      expect(rows[reply.call]).toMatchObject({ kind: 'call', xid: reply.xid, op: reply.op });
      expect(reply.latency).toBeGreaterThan(0);
    }
    expect(report.verdict).toBe('ok');
  });

  test.each(['sflow-print-v6', 'sflow_expanded'])('%s agrees with tshark', async (name) => {
    const columns = {
      frame: 'frame.number',
      'sflow.version': 'sflow_245.version',
      'agent.v4': 'sflow_245.agent',
      'agent.v6': 'sflow_245.agent.v6',
      sub_agent: 'sflow_245.sub_agent_id',
      sequence: 'sflow_245.sequence_number',
      uptime_ms: 'sflow_245.sysuptime',
      sample_format: 'sflow_245.sampletype',
      'counters.sample_sequence': 'sflow.counters_sample.sequence_number',
      if_index: 'sflow_245.ifindex',
    };
    expect(await cellsOf(sourceOf(capture(name), SFLOW), Object.keys(columns))).toEqual(
      expected(name).map((row) => Object.values(columns).map((key) => row[key])),
    );
    const { rows } = await listed(capture(name), SFLOW);
    expect(rows.map(({ length, problems }) => [length + 8, problems.filter(isError)])).toEqual(
      expected(name).map((row) => [+row['udp.length'], []]),
    );
  });

  test('sFlow is found with the published text too, which has no hints', async () => {
    const spec = corpusText('reports', 'own/sflow-dialect.x');
    const { rows } = await listed(capture('sflow-print-v6'), spec);
    expect(rows.map(({ type }) => type)).toEqual(Array(25).fill('sample_datagram'));
  });

  test('an rpcgen program stays RPC', async () => {
    const { rows } = await listed(capture('lab-rpcgen'), corpusText('other', 'lab-rpcgen.x'));
    expect(rows).toMatchObject(
      expected('lab-rpcgen').map((row) => ({
        frame: +row['frame.number'],
        xid: +row['rpc.xid'],
        kind: ['call', 'reply'][row['rpc.msgtyp']],
        program: +row['rpc.program'],
        version: parseInt(row['rpc.programversion']),
        procedure: parseInt(row['rpc.procedure']),
        problems: [],
      })),
    );
  });

  test.each([
    ['libvirt', () => SFLOW],
    ['libvirt', () => 'struct pair { int x; int y; }; struct blob { opaque data<>; };'],
    ['libvirt', () => corpusSpec('stellar')],
    ['libvirt', () => corpusSpec('glusterfs')],
    ['sflow-print-v6', () => corpusSpec('libvirt')],
    ['sflow-print-v6', () => corpusSpec('stellar')],
    ['sflow-print-v6', () => corpusSpec('nfs42')],
  ])("%s is not read with another protocol's spec (%#)", async (name, spec) => {
    const { rows, flows } = await listed(capture(name), spec());
    expect([rows, flows[0].note]).toEqual([[], expect.stringContaining('no type fits')]);
  });
});
