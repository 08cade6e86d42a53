import { compileSpec, decode, encode, inspect } from '@xdray/codec';
import { XdrDocument } from '@xdray/document';
import { listMessages } from '@xdray/protocols/capture';
import { corpusSpec } from '../test-support/corpus.ts';
import { buildCapture, grownLedger, repeated, stellar } from './inputs.js';
import { median, megabytes, ms, printTable, times } from './measure.js';

const { schema: list } = compileSpec([
  { name: 'list.x', text: 'struct node { int n; node *next; }; typedef node *nodes;' },
]);

function inspectLedger(scale) {
  const bytes = grownLedger(scale);
  return { size: bytes.length, work: () => inspect(stellar.type('LedgerCloseMeta'), bytes) };
}

/** Each makes its input at a scale, and gives the work to do on it. */
const CASES = {
  'Ledger, `inspect`': inspectLedger,
  'Ledger, `inspect`, larger': (scale) => inspectLedger(10 * scale),
  'Linked list, `decode`': (scale) => {
    const bytes = encode(
      list.type('nodes'),
      Array.from({ length: scale * 100_000 }, (_, n) => ({ n })),
    );
    return { size: bytes.length, work: () => decode(list.type('nodes'), bytes) };
  },
  'Stream, every record checked': (scale) => {
    const bytes = Buffer.concat(
      repeated([Buffer.from('80000008' + '0000002a00000000', 'hex')], scale * 50_000),
    );
    const plan = {
      kind: 'records',
      title: 'node',
      read: (parts) => parts.value('node', list.type('node')),
    };
    const work = () => {
      const document = new XdrDocument(bytes, plan);
      return [document, document.problems];
    };
    return { size: bytes.length, work };
  },
  'Spec, `compileSpec`': (scale) => {
    const copy = (i) =>
      corpusSpec('nfs42').map(({ name, text }) => ({
        name: `${i}/${name}`,
        text: `namespace copy${i} {\n${text}\n}`,
      }));
    const files = Array.from({ length: scale * 4 }, (_, i) => copy(i)).flat();
    return {
      size: files.reduce((sum, { text }) => sum + text.length, 0),
      work: () => compileSpec(files),
    };
  },
  'Capture, listed': (scale) => {
    const file = new Blob([buildCapture(scale * 1e7)]);
    const work = async () => {
      const batches = [];
      await listMessages(file, undefined, { onRows: (rows) => batches.push(rows) });
      return batches;
    };
    return { size: file.size, work };
  },
};

async function memoryInUse() {
  // Buffers are released a moment after the collection that finds them unused.
  for (let i = 0; i < 3; i++) {
    globalThis.gc();
    await new Promise((resume) => setTimeout(resume, 20));
  }
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

async function measure({ size, work }) {
  const held = [];
  const durations = [];
  for (let run = 0; run < 7; run++) {
    globalThis.gc();
    const start = performance.now();
    await work();
    durations.push(performance.now() - start);
  }
  // One is held already, since the codec keeps its latest layout until there is another.
  await (async () => held.push(await work()))();
  const before = await memoryInUse();
  await (async () => held.push(await work()))();
  const memory = (await memoryInUse()) - before;
  return { size, time: median(durations.slice(2)), memory, held: held.length };
}

const rows = [];
for (const [name, make] of Object.entries(CASES)) {
  const [small, large] = [await measure(make(1)), await measure(make(10))];
  const both = (key, format) =>
    `${format(small[key])} → ${format(large[key])} (${times(large[key] / small[key])})`;
  rows.push([name, both('size', megabytes), both('time', ms), both('memory', megabytes)]);
}
printTable(
  'Growth at ten times the size',
  ['Work', 'Input', 'Time', 'Memory held by the result'],
  rows,
);
