import { readFileSync } from 'node:fs';
import { trackedKey } from '@xdray/protocols/messages';
import { describe, expect, test, vi } from 'vitest';
import { fromHex, toBase64, toHex } from '../../../../test-support/bytes.ts';
import {
  buildCapture,
  concat,
  rpcCall,
  rpcReply,
  words,
} from '../../../capture/test/build-capture.ts';
import { corpusText, hasCorpus } from '../../../../test-support/corpus.ts';
import {
  contractId,
  envelope,
  invoke,
  stream,
  wasm,
} from '../../../protocols/test/stellar/builders.ts';
import { lookup, NOENT, opaque } from '../../../protocols/test/nfs/support.ts';
import { hasPieces, listKindOf } from '../../src/model/selectors.ts';
import { workOf } from '../../src/model/work.ts';
import { ORDER_SPEC, orderBytes } from '../list/support.ts';
import { firstVisit, parcel, withSpec } from './driver.ts';

const NFS3 = readFileSync('src/examples/captures/nfs3.pcap');
// A fee of 100 stroops, and txBAD_SEQ (-5) or txTOO_LATE (-3).
const [BAD_SEQ, TOO_LATE] = ['fb', 'fd'].map((code) =>
  toBase64(fromHex(`0000000000000064ffffff${code}00000000`)),
);

/** The list, once it has loaded and has nothing left to do. */
async function listOf(app) {
  const list = await vi.waitUntil(() => app.state.list, 20_000);
  await list.idle();
  return {
    ...{ open: (index) => list.open(index), close: () => list.close() },
    get state() {
      return list.store.getState();
    },
    async choose(...change) {
      list.choose(...change);
      await list.idle();
      const { shown, count } = list.store.getState();
      return Array.from(shown.indexes ?? Array(count).keys(), (index) => list.itemAt(index));
    },
  };
}

async function withCapture(bytes = NFS3) {
  const app = await firstVisit();
  await app.drop({ 'trace.pcap': bytes });
  return { app, list: await listOf(app) };
}

describe('a capture', () => {
  test('opens at its first message, and hides the columns that say nothing', async () => {
    const { app, list } = await withCapture();
    expect([app.state.input.item, list.state.current, list.state.progress]).toEqual([0, 0, 'done']);
    expect(list.state.columns).toContain('op');
    expect(list.state.columns).not.toContain('client');
    expect(app.state.report.verdict).toBeDefined();
  });

  test('"Errors only" opens the first failure, and an edit outlasts a visit to another message', async () => {
    const { app, list } = await withCapture();
    const failed = await list.choose({ errorsOnly: true }, true);
    expect(failed.every(({ status }) => status.isError)).toBe(true);
    expect(app.state.input.item).toBe(failed[0].index);

    const [call] = await list.choose({ errorsOnly: false, filter: 'name == "missing.txt"' }, true);
    app.edit(['arguments', 'what', 'name'], 'found.txt');
    await list.open(list.state.partners[call.index]);
    expect(app.value('results', 'status')).toBe('NFS3ERR_NOENT');
    await list.open(call.index);
    expect(app.value('arguments', 'what', 'name')).toBe('"found.txt"');
  });

  test('a mistake in the filter is told, and the rows stay', async () => {
    const { list } = await withCapture();
    const before = await list.choose({ filter: 'op == LOOKUP' });
    expect(await list.choose({ filter: 'op == LOOKUP and ofset > 0' })).toEqual(before);
    expect(list.state.filterProblem).toMatchObject({ start: 17, end: 22 });
  });

  test('closes when other bytes are pasted, and undo brings it back', async () => {
    const { app, list } = await withCapture();
    await list.open(3);
    await app.typeText(parcel());
    expect([app.state.list, app.state.report]).toEqual([undefined, undefined]);
    app.undo();
    expect((await listOf(app)).state.current).toBe(3);
  });

  test('with no message does not leave the earlier bytes under it', async () => {
    const { app, list } = await withCapture(buildCapture([]));
    expect([list.state.count, app.state.document.bytes.length]).toEqual([0, 0]);
  });

  test('several files are merged by time', async () => {
    const part = (xid) =>
      buildCapture([lookup(xid, 'a'), rpcReply(xid, NOENT)], { transport: 'udp' });
    const app = await firstVisit();
    await app.drop({ 'one.pcap': part(1), 'two.pcap': part(2) });
    const items = await (await listOf(app)).choose({});
    expect(items.map(({ xid, kind }) => `${kind} ${xid}`)).toEqual([
      'call 1',
      'call 2',
      'reply 1',
      'reply 2',
    ]);
  });

  test('a one-way call is not unanswered', async () => {
    // NLM4_GRANTED_RES (15) of RFC 1813's lock manager: an empty cookie and a status.
    const granted = rpcCall(1, words(0, 0), { program: 100021, version: 4, procedure: 15 });
    const { list } = await withCapture(
      buildCapture([granted, lookup(2, 'a')], { transport: 'udp' }),
    );
    expect((await list.choose({ unanswered: true })).map(({ xid }) => xid)).toEqual([2]);
    expect(list.state.columns).toContain('status');
  });

  test('the evidence of a finding opens its message at the field', async () => {
    const { app } = await withCapture(readFileSync('src/examples/captures/stale-handle.pcap'));
    const [finding] = app.state.report.findings;
    expect(finding.code).toBe('stale-handle');
    await app.showEvidence(finding.evidence[0]);
    expect(app.value(...app.state.selection.path)).toMatch(/ERR_STALE/);
  });
});

describe('the switches and the search of a capture', () => {
  const getattr4 = rpcCall(3, concat(words(0, 0, 2, 22), opaque('file'), words(9, 1, 2)), {
    version: 4,
  });
  // Frames are a millisecond apart.
  const messages = [
    ...[lookup(1, 'missing.txt'), lookup(2, 'Found.txt')],
    ...[rpcReply(2, concat(words(0), opaque('file'), words(0, 0))), rpcReply(1, NOENT)],
    ...[getattr4, rpcReply(3, words(0, 0, 2, 22, 0, 9, 0, 1, 2, 4, 1))],
    ...[lookup(0xabcdef12, 'lost'), lookup(1, 'missing.txt')],
  ];
  const open = () => withCapture(buildCapture(messages, { transport: 'udp' }));
  const indexes = (items) => items.map(({ index }) => index);

  test.each([
    [{}, [0, 1, 2, 3, 4, 5, 6, 7]],
    [{ errorsOnly: true }, [3]],
    [{ unanswered: true }, [6]],
    [{ errorsOnly: true, unanswered: true }, [3, 6]],
    [{ filter: ' found  REPLY ' }, [2, 5]],
    [{ filter: 'putfh' }, [4, 5]],
    [{ filter: '0xABCDEF12' }, [6]],
    [{ filter: 'lost 10.0.0.1:903' }, [6]],
    [{ filter: 'found', errorsOnly: true }, []],
    [{ sort: { by: 'latency', descending: true }, filter: 'version == 3' }, [3, 2, 0, 1, 6, 7]],
    [{ sort: { by: 'latency', descending: false }, filter: 'version == 3' }, [2, 3, 0, 1, 6, 7]],
  ])('%j', async (choices, expected) => {
    expect(indexes(await (await open()).list.choose(choices))).toEqual(expected);
  });

  test('a handle is found in either version, with the calls and replies that go with it', async () => {
    const { app, list } = await open();
    await list.open(2);
    const tracked = trackedKey(app.node('results', 'resok', 'object'));
    expect(indexes(await list.choose({ tracked }))).toEqual([1, 2, 4, 5]);
  });

  test('a row is exported as a line of JSON', async () => {
    const { app, list } = await open();
    await list.choose({ filter: 'frame == 1' });
    expect(JSON.parse(await (await app.state.list.export('jsonl')).text())).toMatchObject({
      ...{ frame: 1, xid: 1, kind: 'call', program: 100003, version: 3, procedure: 3 },
      ...{ type: 'LOOKUP3args', problems: [] },
      body: { what: { dir: { data: '726f6f74' }, name: 'missing.txt' } },
    });
  });
});

describe('a stream', () => {
  test('is listed, and choosing a record selects it in the one tree', async () => {
    const app = await withSpec(ORDER_SPEC);
    await app.drop({ 'orders.bin': orderBytes() });
    const list = await listOf(app);
    expect(await list.choose({ filter: 'paid == true' }, true)).toMatchObject([{ index: 2 }]);
    expect(app.state.selection.path).toEqual([2]);

    app.change([0, 'order', 'paid'], { kind: 'set', json: true });
    expect(await list.choose({})).toMatchObject([{ index: 0 }, { index: 2 }]);
    list.close();
    expect([listKindOf(app.state), app.state.document.root.childCount]).toEqual([undefined, 3]);
  });
});

test('the messages of a log can be joined', async () => {
  const app = await firstVisit();
  await app.typeText('read(3, "\\0\\0\\0\\1", 4) = 4\nread(3, "\\0\\0\\0\\2", 4) = 4');
  expect(hasPieces(app.state)).toBe(true);
  await app.joinMessages();
  app.expectHex('00000001 00000002');
  expect([hasPieces(app.state), app.state.input.embedded]).toEqual([false, []]);
});

describe('a paste of several values', () => {
  const page = JSON.stringify({ records: [{ result_xdr: BAD_SEQ }, { result_xdr: TOO_LATE }] });

  test('says what each is, and is filtered by field', async () => {
    const app = await firstVisit();
    await app.typeText(page);
    const list = await listOf(app);
    expect(list.state.items).toMatchObject([
      { key: 'records[0].result_xdr', type: 'TransactionResult', status: { name: 'txBAD_SEQ' } },
      { key: 'records[1].result_xdr', status: { name: 'txTOO_LATE' } },
    ]);
    expect(await list.choose({ filter: 'result.code == too_late' }, true)).toHaveLength(1);
    expect(app.text).toBe(TOO_LATE);
  });

  test.skipIf(!hasCorpus)('gives each event one row, with its topics and value', async () => {
    const app = await firstVisit();
    await app.typeText(corpusText('reports', 'stellar', 'rpc-examples-events.json'));
    const events = (await (await listOf(app)).choose({})).filter(({ key }) => /events\[/.test(key));
    expect(events.map(({ summary }) => summary)).toEqual([
      // The value of the first is the i128 0xb2d05e00.
      expect.stringMatching(/^\[transfer, G.*, C.*, "native"\] → 3000000000$/),
      expect.stringMatching(/^\[transfer, .*\] → \d+$/),
      expect.stringMatching(/^\[fee, G.*\] → 100$/),
      expect.stringMatching(/^\[fee, G.*\] → 300$/),
    ]);
  });

  test('is still listed when the work is opened again', async () => {
    const app = await firstVisit();
    await app.typeText(page);
    await (await listOf(app)).open(1);
    const later = await firstVisit();
    await later.openWork(workOf(app.state));
    expect((await listOf(later)).state).toMatchObject({ count: 2, current: 1 });
  });

  test('reads a logged reply by its call', async () => {
    const procedure = { program: 100003, version: 3, procedure: 3 };
    const messages = [
      rpcCall(5, fromHex('00000004 d1d1d1d1 00000003 74656100'), procedure),
      rpcReply(5, fromHex('00000002 00000000')),
    ];
    const app = await firstVisit();
    await app.typeText(
      messages
        .map((bytes, i) => `12:00:0${i} ${i ? 'recv' : 'send'} data=${toHex(bytes)}`)
        .join('\n'),
    );
    const list = await listOf(app);
    expect(list.state.items).toMatchObject([
      { kind: 'call' },
      { kind: 'reply', call: 0, type: 'LOOKUP3res' },
    ]);
    await list.open(1);
    expect(app.state.confidence.level).toBe('sure');
  });
});

describe('the report on a value', () => {
  test('takes the names of a contract whose Wasm is dropped, and lists its spec', async () => {
    const inputs = [{ doc: '', name: 'cups', type_: 'u32' }];
    const entry = { function_v0: { doc: '', name: 'order', inputs, outputs: [] } };
    const app = await firstVisit();
    await app.typeText(envelope([invoke(contractId(1), 'order', [{ u32: 2 }])]));
    await vi.waitUntil(() => app.state.report, 20_000);
    expect(JSON.stringify(app.state.report)).not.toContain('cups');
    await app.drop({ 'shop.wasm': wasm(['contractspecv0', stream('ScSpecEntry', [entry])]) });
    await vi.waitUntil(() => JSON.stringify(app.state.report)?.includes('cups'), 20_000);
    app.notices.at(-1).action.run();
    await vi.waitUntil(() => app.state.view.type === 'SCSpecEntry', 20_000);
  });

  test('comes for XDR-JSON, which is encoded', async () => {
    const app = await firstVisit();
    await app.typeText('{"fee_charged": "100", "result": "tx_bad_seq", "ext": "v0"}');
    expect(toBase64(app.state.document.bytes)).toBe(BAD_SEQ);
    await vi.waitUntil(() => app.state.report?.verdict === 'failed', 20_000);
  });

  test('comes with no click, follows an edit, and goes with the bytes', async () => {
    const app = await firstVisit();
    await app.typeText(JSON.stringify({ result_xdr: BAD_SEQ }));
    const says = (text) =>
      vi.waitUntil(() => JSON.stringify(app.state.report)?.includes(text), 20_000);
    await says('txBAD_SEQ');
    app.choose(['result', 'code'], 'txTOO_LATE');
    await says('txTOO_LATE');
    await app.typeText(parcel());
    expect(app.state.report).toBeUndefined();
  });
});
