// Inputs of the kinds that people report, on which a guess was once wrong and sure.
import { compileSpec } from '@xdray/codec';
import { applyChanges, nodeJson, planEdit } from '@xdray/document';
import { describe, expect, test } from 'vitest';
import { fromBase64, fromHex, toHex } from '../../../test-support/bytes.ts';
import {
  corpusBytes,
  corpusSpec,
  corpusTable,
  corpusText,
  hasCorpus,
} from '../../../test-support/corpus.ts';
import { schemaOf } from '../../../test-support/xdr.ts';
import { detect } from '../src/detect/detect.ts';
import { findFixes } from '../src/fixes/find-fixes.ts';
import { openView } from '../src/view.ts';

const text = (path) => corpusText('reports', path).trim();
const hex = (path) => fromHex(text(path));
const specIn = (name) => schemaOf(text(`own/${name}.x`));

async function opened(bytes, options = {}) {
  const found = await detect({ inputs: [bytes], ...options });
  return { ...found, document: openView(found.activeSpec, bytes, found.view) };
}

describe.skipIf(!hasCorpus)("with the user's own spec", () => {
  test('two words of three are cut short', async () => {
    const { guess, confidence } = await opened(fromHex('0000000100000002'), {
      spec: specIn('three'),
    });
    expect([guess.fit, confidence.level]).toEqual(['cut-short', 'doubtful']);
  });

  test('what only resembles an RPC reply is a value that lacks a word', async () => {
    const { view, guess } = await opened(hex('own/rpc-lookalike.hex'), { spec: specIn('sample') });
    expect([view.framing, view.type, guess.fit]).toEqual(['single', 'sample', 'cut-short']);
  });

  test('or two values', async () => {
    const { view, document } = await opened(hex('own/rpc-lookalike-two.hex'), {
      spec: specIn('reading'),
    });
    expect([view.framing, view.type, document.root.childCount]).toEqual(['values', 'reading', 2]);
  });

  test('a length that counts itself is skipped, and an edit keeps it right', async () => {
    const { confidence, document } = await opened(hex('own/length-prefix.hex'), {
      spec: specIn('m'),
    });
    expect(confidence.text).toContain('skipped a length prefix of 4 bytes');
    const changes = planEdit(document.find(['name']), { kind: 'set', json: 'a longer name' });
    expect(toHex(applyChanges(document.bytes, changes))).toBe(
      '0000001c0000000d61206c6f6e676572206e616d6500000000000001',
    );
  });

  test('a libvirt packet is a length, a header and the results of its procedure', async () => {
    const { schema } = compileSpec(corpusSpec('libvirt'));
    const { confidence, document } = await opened(hex('own/libvirt-frame19.hex'), { spec: schema });
    expect([confidence.level, document.find(['results']).type.name]).toEqual([
      'sure',
      'remote_connect_list_all_domains_ret',
    ]);
    expect(JSON.parse(nodeJson(document.root))).toMatchObject({
      length: 64,
      header: { proc: 273, type: 'VIR_NET_REPLY' },
      results: { domains: [{ name: 'test' }] },
    });
  });

  test.each([3, 16, 301, 5000])(
    'a value after %i bytes of any kind is found, and not sure',
    async (length) => {
      const header = Uint8Array.from({ length }, (_, i) => 0x80 + ((i * 37) % 128));
      const value = corpusBytes('other', 'opendap-test.01.dods').subarray(167);
      const { view, confidence } = await opened(Buffer.concat([header, value]), {
        spec: specIn('dods'),
      });
      expect([view.type, view.start]).toEqual(['simple', length]);
      expect(confidence.level).not.toBe('sure');
    },
  );

  test('the frames of a GROMACS trajectory', async () => {
    const spec = schemaOf(`
      union box switch (int box_size) { case 0: without_box without; case 36: with_box with; };
      struct sizes { int unused[4]; int x_size; int v_size; int f_size; int natoms; int step; int nre; float time; float lambda; };
      struct with_box { sizes sizes; float box[9]; float x[30]; };
      struct without_box { sizes sizes; float x[30]; };
      struct frame { int magic; int size; string version<>; int ir_size; int e_size; box rest; };`);
    const bytes = corpusBytes('other', 'gromacs-cell_shapes.trr');
    const { document } = await opened(bytes, { spec });
    const frames = Array.from(document.root.children(), (node) => {
      const { magic, rest } = node.json();
      const { sizes, x } = rest.with ?? rest.without;
      const numbers = [node.start, magic, rest.box_size, sizes.x_size, sizes.natoms, sizes.step];
      return [
        ...numbers.map(String),
        `(${x
          .slice(0, 3)
          .map((one) => one.toFixed(1))
          .join(', ')})`,
      ];
    });
    expect(frames).toEqual(
      corpusTable('other', 'gromacs-cell_shapes.expected.tsv').map(Object.values),
    );
  });

  test('an sFlow datagram', async () => {
    const { view, confidence, document } = await opened(hex('own/sflow-frame1.hex'), {
      spec: specIn('sflow-dialect'),
    });
    expect([view.type, confidence.level]).toEqual(['sample_datagram', 'sure']);
    expect(JSON.parse(nodeJson(document.root, 0)).version.datagram).toMatchObject({
      agent_address: { ip_v6: '00300000000000000000000100010001' },
      sequence_number: 109,
      samples: [{ sample_type: 2 }],
    });
  });

  test('a value after a text header', async () => {
    const bytes = corpusBytes('other', 'opendap-test.01.dods');
    const [{ start, note, ...expected }] = corpusTable('other', 'opendap-test.01.expected.tsv');
    const { view, activeSpec, document } = await opened(bytes, { spec: specIn('dods') });
    expect(view).toMatchObject({ type: 'simple', framing: 'single', start: Number(start) });
    const value = JSON.parse(nodeJson(document.root, 0));
    for (const [key, cell] of Object.entries(expected))
      expect(value[key]).toBe(typeof value[key] === 'string' ? cell : Number(cell));
    expect(document.problems, note).toMatchObject([{ code: 'bad-padding' }]);
    expect(findFixes(activeSpec, bytes, { ...view, start: 0 }, true)).toMatchObject([
      { action: `Skip ${start} bytes` },
    ]);
  });
});

describe.skipIf(!hasCorpus)('with no spec', () => {
  test('a reply that grants TLS is an RPC message', async () => {
    expect((await opened(hex('nfs/starttls-reply.hex'))).view.framing).toBe('rpc');
  });

  test('a Linux file handle is one, and no type that fits by chance', async () => {
    expect((await opened(hex('nfs/knfsd-handle.txt'))).view.type).toBe('knfsd_fh');
  });

  test.each([
    ['diagnostic-events-array.json', 1],
    ['diagnostic-events-array-2.json', 2],
  ])('%s is a counted array, with its key and without', async (file, count) => {
    const bytes = fromBase64(JSON.parse(text(`stellar/${file}`)).diagnostic_events);
    for (const origin of [{ key: 'diagnostic_events' }, undefined]) {
      const { view, document } = await opened(bytes, { origin });
      expect([view.type, document.root.childCount]).toEqual(['DiagnosticEvent<>', count]);
    }
  });

  test('a key names the type of bytes that are bad from the first word', async () => {
    const { extras } = JSON.parse(text('stellar/envelope-key-bad-first-word.json'));
    const { view, confidence, document } = await opened(fromBase64(extras.envelope_xdr), {
      origin: { key: 'envelope_xdr', keyPath: 'extras.envelope_xdr' },
    });
    expect([view.type, confidence.level]).toEqual(['TransactionEnvelope', 'doubtful']);
    expect(document.problems).toMatchObject([{ offset: 0 }]);
  });

  test("a preview network's envelope is one that stops early", async () => {
    const { view, document } = await opened(fromBase64(text('stellar/preview-2022-envelope.b64')));
    expect([view.type, document.problems[0].offset]).toEqual(['TransactionEnvelope', 0x50]);
  });

  test('an entry of a history archive', async () => {
    const { view, confidence } = await opened(fromBase64(text('stellar/history-entry.b64')));
    expect([view.type, confidence.level]).toEqual(['TransactionHistoryEntry', 'sure']);
  });
});
