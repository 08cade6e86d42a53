import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { loadProtocol } from '@xdray/protocols';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  corpusBytes,
  corpusFolder,
  corpusPath,
  hasCorpus,
} from '../../../../test-support/corpus.ts';
import { fuzzRuns } from '../../../../test-support/fuzz.ts';
import { builtInSpec } from '../../src/active-spec.ts';
import { completeFilter } from '../../src/filter/complete.ts';
import { filterOf } from '../../src/filter/from-node.ts';
import { DEEPEST_FILTER, LONGEST_FILTER } from '../../src/filter/parse.ts';
import { FilterError } from '../../src/filter/tokens.ts';
import { exportList } from '../../src/list/print.ts';
import { compileQuery, runQuery } from '../../src/list/query.ts';
import { catalogOf } from '../../src/list/catalog-of.ts';
import { listCapture } from '../../src/list/scan-capture.ts';
import { scanItems } from '../../src/list/scan-items.ts';
import { withIndex } from '../../src/list/source.ts';
import { narrowFilter } from '../../src/list/timeline.ts';
import { captureOf, matching, orderStream } from './support.ts';
import TWINS from './tshark-twins.json';

const indexesOf = async (filter) =>
  (await matching(orderStream(), filter)).map(({ index }) => index);
const catalog = await catalogOf(orderStream());

function mistakeIn(filter, within = catalog) {
  try {
    compileQuery(within, { filter, fields: [] });
  } catch (error) {
    if (error instanceof FilterError) return [error.message, filter.slice(error.start, error.end)];
    throw error;
  }
  return undefined;
}

describe('a capture is filtered alike by its trees, its flat layouts and its index', () => {
  const FILTERS = [
    ...['size > 4096', 'size != 0', 'fattr3.size != 0', 'obj_attributes.size <= 4096', 'uid == 0'],
    ...['cred.uid != 0', 'stable == FILE_SYNC', 'stable != 0', 'eof == true', 'mode == 0644'],
    ...[
      'mode == "rw-r--r--"',
      'cookie > 0x7fffffffffffff00',
      'argop in {OPEN, CLOSE}',
      'fsid != 0',
    ],
    ...[
      'name == docs',
      'name != docs',
      'name > m',
      'r_addr contains 2049',
      'machinename != x',
      'name contains e',
      'claim != NULL',
      'type == DIR',
      'seqid >= 1',
      'fileid > 99',
    ],
  ];
  const captures = [
    ...['nfs3', 'nfs41'].map((name) => `src/examples/captures/${name}.pcap`),
    ...['captures', 'reports/nfs'].flatMap((folder) =>
      corpusFolder(folder)
        .filter((name) => name.endsWith('.pcap'))
        .map((name) => corpusPath(folder, name)),
    ),
  ];
  test.each(captures)('%s', async (path) => {
    const source = captureOf(readFileSync(path));
    const fields = await catalogOf(source);
    const filters = FILTERS.map((filter) => compileQuery(fields, { filter, fields: [] }).filter);
    const differences = [];
    await scanItems(source, (open) => {
      const { item } = open;
      for (const [i, { matches }] of filters.entries())
        if (matches(open) !== matches({ item, tree: () => open.tree() }))
          differences.push([item.frame, FILTERS[i]]);
    });
    expect(differences).toEqual([]);

    const rows = [];
    await listCapture(source, (batch) => rows.push(...batch), {});
    const query = {
      filter: 'size > 0 or uid != 5 or stat == 0',
      fields: ['name', 'count', 'data'],
    };
    expect(await runQuery(withIndex(source, rows), query, {})).toEqual(
      await runQuery(source, query, {}),
    );
  });
});

describe("on a stream of the user's own type", () => {
  test.each([
    ['', [0, 1, 2]],
    ['id == 9007199254740993', [0]],
    ['id < 0x20000000000001', [1, 2]],
    ['kind == air', [1]],
    ['via == SPEED_AIR', [1]],
    ['by != AIR', [0, 2]],
    ['flight != 5', [1]],
    ['not flight == 5', [0, 1, 2]],
    ['grams == 7', [0, 1]],
    ['grams != 5', [1, 2]],
    ['floor < 0', [2]],
    ['from.floor < 0', []],
    ['order.to.floor == -2', [2]],
    ['CITY contains "SUM"', [2]],
    ['city == oslo', []],
    ['city == “Oslo” && !(paid == true)', [0, 1]],
    ['tag == c0:ff:ee or paid == 1', [0, 2]],
    ['tag contains 0xffee', [0]],
    ['price == 0.1', [0]],
    ['id in {3, 9007199254740992}', [1, 2]],
    ['id not in {3}', [0, 1]],
    ['paid == true or kind == AIR and id == 3', [2]],
    ['oslo 417', [1]],
    ['floor lt 0', [2]],
    ['"sum(" and id == 3', [2]],
  ])('%s', async (filter, expected) => expect(await indexesOf(filter)).toEqual(expected));

  test.each([
    ['flihgt > 1', 'no field is named "flihgt"; did you mean "flight"?', 'flihgt'],
    ['id == 1 and form.city == "x"', 'no field is named "form"; did you mean "from"?', 'form'],
    ['from.flight == 1', 'from has no field "flight"', 'flight'],
    ['by == AIRR', 'by has no member "AIRR"; did you mean "AIR"?', 'AIRR'],
    ['id == many', 'id takes a number, or a friendly form in quotes, not "many"', 'many'],
    ['latency > soon', 'latency takes a duration, such as 5ms, not "soon"', 'soon'],
    ['id > 4k', 'id takes a number with no unit, not "4k"', '4k'],
    ['city ~ Os', '"~" is not an operator; try "contains" or "=="', '~'],
    ['id = 3', 'write == to compare', '='],
    ['id ==', 'expected a value after this', '=='],
    ['city == "Os', 'this quote is never closed', '"Os'],
    ['(id == 3', 'expected ")" after this', '3'],
    ['city == New York', 'expected "and", "or" or the end of the filter, found "York"', 'York'],
  ])('%s is a mistake', (filter, ...expected) => expect(mistakeIn(filter)).toEqual(expected));

  test('the length and depth of a filter are limited', () => {
    expect(mistakeIn('x'.repeat(LONGEST_FILTER))).toBeUndefined();
    expect(mistakeIn('x'.repeat(LONGEST_FILTER + 1))[0]).toContain('20,000 characters');
    expect(mistakeIn(`${'not '.repeat(DEEPEST_FILTER)}id == 1`)).toBeUndefined();
    expect(mistakeIn(`${'('.repeat(5000)}id == 1`)[0]).toContain('100 levels');
  });

  test('any text is a filter or a mistake with a place in it', async () => {
    const pieces =
      'id|city|to.|via|time|status|kind|.|==|!=|<|>=|in|contains|and|or|not|!|&&|(|)|{|}|,|"|\'|\\|0x|1e999|-1|5ms|AIR|10:00|constructor|__proto__| | | '.split(
        '|',
      );
    const text = fc.array(
      fc.oneof(
        { arbitrary: fc.constantFrom(...pieces), weight: 9 },
        fc.string({ unit: 'binary', maxLength: 3 }),
      ),
      { maxLength: 9 },
    );
    await fc.assert(
      fc.asyncProperty(text, fc.constantFrom('', ' '), async (parts, gap) => {
        const filter = parts.join(gap);
        const mistake = mistakeIn(filter);
        if (mistake) expect(mistake[0]).not.toBe('');
        else expect((await indexesOf(filter)).length).toBeLessThanOrEqual(3);
        expect(completeFilter(catalog, [], filter, filter.length).start).toBeGreaterThanOrEqual(0);
      }),
      fuzzRuns(600),
    );
  });

  test.each([
    ['fl', ['floor', 'flight']],
    ['id == 1 and to.', ['city', 'floor']],
    ['by == a', ['SPEED_AIR']],
    ['by in {AIR, ', ['SPEED_GROUND', 'SPEED_AIR']],
    ['city', []],
  ])('"%s" is completed', (filter, choices) => {
    expect(completeFilter(catalog, [], filter, filter.length).choices.toSorted()).toEqual(
      choices.toSorted(),
    );
  });

  test('a column sorts by number, with the items that lack it last', async () => {
    const sorted = (by, descending) =>
      runQuery(orderStream(), { filter: '', fields: ['flight'], sort: { by, descending } }, {});
    expect([...(await sorted('id', false)).indexes]).toEqual([2, 1, 0]);
    expect(await sorted('flight', true)).toEqual({
      indexes: Int32Array.of(1, 0, 2),
      cells: [['417', '', '']],
    });
  });

  test('in CSV, text from a payload is never a formula, and a negative number stays one', async () => {
    const job = { format: 'csv', fields: ['to.city', 'to.floor'], indexes: Int32Array.of(2) };
    const [heading, row] = (await (await exportList(orderStream(), job, {})).text()).split('\n');
    expect(heading).toBe('index,offset,type,status,summary,to.city,to.floor');
    expect(row).toMatch(/,"'=SUM\(A1\), ""x""",-2$/);
  });

  test('JSON lines have the keys of a capture, the fields and the value', async () => {
    const job = { format: 'jsonl', fields: ['floor', 'flight'], indexes: Int32Array.of(2) };
    expect(JSON.parse(await (await exportList(orderStream(), job, {})).text())).toMatchObject({
      ...{ frame: null, xid: null, kind: 'message', type: 'order', path: null, problems: [] },
      fields: { floor: [1, -2], flight: [] },
      body: { id: '3', paid: true },
    });
  });
});

describe('on a capture, what could only find nothing is a mistake', async () => {
  const nfs = await catalogOf(captureOf(readFileSync('src/examples/captures/nfs3.pcap')));
  test.each([
    ['status == ESTALE', 'no status is named "ESTALE"; did you mean "STALE"?'],
    ['op == LOOKPU', 'no op is named "LOOKPU"; did you mean "LOOKUP"?'],
    ['xid == 6113e901', 'xid takes a number, not "6113e901"; write 0x before hex'],
    ['client == 10.0.0.0/24', 'client takes one address; use "contains" for a part of one'],
    ['nfs.status == 70', 'no field is named "nfs"; did you mean "status"?'],
    ['frame.number == 7', 'no field is named "frame.number"; did you mean "frame"?'],
    ['op in {NULL, OP_OPEN, NFSPROC3_READ, mnt} and status != ok', undefined],
  ])('%s', (filter, message) => expect(mistakeIn(filter, nfs)?.[0]).toBe(message));
});

test('a range of time takes the place of the one before, and binds all of an "or"', () => {
  const narrowed = narrowFilter('a or b', 'time >= 1 and time < 2');
  expect(narrowed).toBe('(a or b) and time >= 1 and time < 2');
  expect(narrowFilter('c and time >= 1 and time < 2', 'time >= 3')).toBe('c and time >= 3');
});

test.each([
  ['a stream', orderStream()],
  ['NFSv3', captureOf(readFileSync('src/examples/captures/nfs3.pcap'))],
  ['NFSv4.1', captureOf(readFileSync('src/examples/captures/nfs41.pcap'))],
])('in %s, the filter made from any row finds the item of that row', async (_, source) => {
  const fields = await catalogOf(source);
  const tried = new Set();
  await scanItems(source, (open) => {
    for (const rows = [open.tree()]; rows.length > 0;) {
      const row = rows.pop();
      rows.push(...row.children());
      const filter = filterOf(row);
      if (!filter || tried.has(filter)) continue;
      tried.add(filter);
      expect(compileQuery(fields, { filter, fields: [] }).filter.matches(open), filter).toBe(true);
    }
  });
  expect(tried.size).toBeGreaterThan(15);
});

describe.runIf(hasCorpus)('on the corpus', () => {
  test.each(TWINS)(
    '$filter picks the frames of tshark -Y $twin',
    async ({ capture, filter, frames }) => {
      const items = await matching(captureOf(corpusBytes('captures', capture)), filter);
      expect(frames).not.toBe('');
      expect([...new Set(items.map(({ frame }) => frame))].join(' ')).toBe(frames);
    },
  );

  test('a Stellar bucket is filtered by arm, amount and address, as its decoded values say', async () => {
    const name = corpusFolder('stellar', 'large').find((file) => file.startsWith('bucket-0e98'));
    const bytes = new Uint8Array(gunzipSync(corpusBytes('stellar', 'large', name)));
    const activeSpec = builtInSpec(await loadProtocol('stellar'));
    const source = {
      kind: 'stream',
      activeSpec,
      bytes,
      view: { framing: 'records', type: 'BucketEntry', start: 0 },
    };
    const { xdr, StrKey } = await import('@stellar/stellar-base');
    const accounts = [];
    for (let at = 0, index = 0; at < bytes.length; index++) {
      const end = at + 4 + (Buffer.from(bytes.buffer).readUInt32BE(at) & 0x7fffffff);
      const entry = xdr.BucketEntry.fromXDR(Buffer.from(bytes.subarray(at + 4, end)));
      const data = entry.arm() === 'liveEntry' ? entry.liveEntry().data() : undefined;
      if (data?.arm() === 'account') accounts.push({ index, account: data.account() });
      at = end;
    }
    const found = async (filter) => (await matching(source, filter)).map(({ index }) => index);
    const rich = accounts
      .filter(({ account }) => account.balance().toBigInt() > 1_000_000_000n)
      .map(({ index }) => index);
    expect(rich.length).toBeGreaterThan(0);
    expect(await found('data == ACCOUNT and balance > 1000000000')).toEqual(rich);
    expect(await found('account.balance > "100 XLM"')).toEqual(rich);
    const address = StrKey.encodeEd25519PublicKey(accounts[0].account.accountId().ed25519());
    expect(await found(`liveEntry.account.accountID == ${address}`)).toEqual([accounts[0].index]);
  });
});
