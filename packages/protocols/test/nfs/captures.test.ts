import { readFileSync } from 'node:fs';
import { readMessage } from '@xdray/capture';
import { draftsOf, planEdit, rowText, TreeRows, unfoldBelow } from '@xdray/document';
import { describe, expect, it } from 'vitest';
import {
  corpusBytes,
  corpusFolder,
  corpusTable,
  hasCorpus,
} from '../../../../test-support/corpus.ts';
import { contextOf } from '../../src/messages.ts';
import { nfsModule } from '../../src/nfs/index.ts';
import { nfs } from '../../src/nfs/protocol.ts';
import { builtIn, open, rowsOf } from './support.ts';

const captures = corpusFolder('captures').filter((name) => /\.pcap(ng)?$/.test(name));

const opcodes = new Map(
  ['nfs_opnum4', 'nfs_cb_opnum4'].flatMap((type) =>
    builtIn.type(type).members.map(({ name, value }) => [name.slice('OP_'.length), value]),
  ),
);

/** A row in the terms of the expected files. */
const asExpected = ({ frame, xid, kind, program, version, procedure, status, operations, names }) =>
  [
    ...[frame, xid, kind, program, version, procedure],
    /^(NFS|MNT)/.test(status?.name) ? status.code : '',
    operations.map((name) => opcodes.get(name)),
    names,
  ].join('\t');

/** Real messages that tshark does not list, by xid. */
const EXTRA = {
  // The last WRITE, inside which each of these captures ends.
  'nfstrace-v3-tcp-head.pcap': [25903819],
  'nfstrace-v40-head.pcap': [1563618107],
  // The READ reply with the hole.
  'v3-lost-segment.pcap': [1509889625],
  // Six replies whose calls are not in the capture, and a WRITE that lacks IP fragments.
  'nfstrace-v3-udp-retransmit.pcap': [
    3463152990, 3194717534, 3211494750, 3228271966, 1970505054, 3778971230, 4030629470,
  ],
};

/** Messages whose sender broke the spec, by frame. */
const BROKEN = {
  // A LOOKUP and a LINK whose client left old text in the padding of its AUTH_SYS machine name.
  'nfstrace-v3-udp.pcap': {
    41: 'expected zeros as padding, found 0x6f6d65',
    45: 'expected zeros as padding, found 0x6f6d65',
  },
};

it.each([
  '../../../../src/examples/captures/nfs3.pcap',
  '../../../../src/examples/captures/nfs41.pcap',
  '../fixtures/v3-udp-ip-fragments.pcap',
  '../fixtures/v40-pynfs-locks.pcap',
  '../fixtures/v42-ops.pcapng',
])('%s has the rows that tshark has', async (path) => {
  const read = (file) => readFileSync(new URL(file, import.meta.url));
  const table = read(path.replace(/.*\/(.*)\.\w+$/, '../fixtures/$1.expected.tsv'));
  const rows = await rowsOf(read(path));
  expect(rows.map(asExpected)).toEqual(String(table).split('\n').slice(1, -1));
  expect(rows.flatMap(({ problems }) => problems)).toEqual([]);
});

describe.skipIf(!hasCorpus)('the captures of the corpus', () => {
  it('are all here', () => expect(captures).toHaveLength(31));

  describe.each(captures)('%s', (name) => {
    const load = async () => {
      const bytes = corpusBytes('captures', name);
      const file = new Blob([bytes]);
      const rows = await rowsOf(bytes);
      return Promise.all(rows.map(async (row) => ({ row, wire: await readMessage(file, row) })));
    };

    it('has the rows that tshark has', async () => {
      const expected = corpusTable('captures', name.replace(/\.\w+$/, '.expected.tsv'));
      const rows = (await load()).map(({ row }) => row);
      const isExtra = ({ xid, cut, program }) =>
        (cut || program === null) && EXTRA[name]?.includes(xid);
      const listed = rows.filter((row) => !isExtra(row)).map(asExpected);
      expect(listed.sort()).toEqual(expected.map((row) => Object.values(row).join('\t')).sort());
      expect(rows.filter(isExtra).map(({ xid }) => xid)).toEqual(EXTRA[name] ?? []);
    });

    it('decodes each whole message to its last byte, and says why a cut one stops', async () => {
      const faulty = {};
      for (const { row, wire } of await load()) {
        const context = contextOf(row);
        const document = open(wire, context);
        const messages = document.problems.map(({ message }) => message);
        if (row.cut) {
          expect(messages.join()).toContain(context.cut);
          expect(row.problems.at(-1).message).toContain(context.cut);
          continue;
        }
        expect(nfs.messageFormat.matches(wire)).toBe(true);
        expect(document.root.end).toBe(wire.length);
        expect(row.problems.map(({ message }) => message)).toEqual(messages);
        if (messages.length > 0) faulty[row.frame] = messages[0];
        const unread = [...document.root.children()].some(
          ({ caption }) => caption?.role === 'data',
        );
        if (unread) expect(row.procedureLabel).toMatch(/^procedure \d+$|^$/);
      }
      expect(faulty).toEqual(BROKEN[name] ?? {});
    });

    it('shows every row, and takes each friendly form back unchanged', async () => {
      for (const { row, wire } of (await load()).slice(0, 150)) {
        const { root } = open(wire, contextOf(row));
        const rows = new TreeRows(root, unfoldBelow(root, true));
        for (let i = 0; i < Math.min(rows.count, 300); i++) {
          const { node } = rows.at(i);
          const { text } = rowText(node, false);
          if (/undefined|NaN/.test(text)) expect.fail(`frame ${row.frame}, ${node.path}: ${text}`);
          const draft = node.kind === 'value' && node.size < 2000 ? draftsOf(node)[0] : undefined;
          if (draft?.name !== 'friendly') continue;
          expect(
            planEdit(draft.target ?? node, { kind: 'set', json: draft.parse(draft.text) }),
          ).toEqual([]);
        }
      }
    });

    it('offers the true procedure for a reply on its own', async () => {
      for (const { row, wire } of await load()) {
        if (row.kind === 'call' || row.cut || row.program === null || row.problems.length) continue;
        const ranked = nfsModule.messages.rankProcedures(wire, [builtIn]);
        const labels = ranked.filter(({ exact }) => exact).map(({ label }) => label);
        if (/^(NFS|MNT)/.test(row.status?.name) || ranked.length > 0)
          expect(labels).toContain(`${row.programLabel} ${row.procedureLabel}`);
      }
    });
  });
});
