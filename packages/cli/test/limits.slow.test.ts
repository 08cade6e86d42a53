import { closeSync, openSync, truncateSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { beforeAll, expect, it, vi } from 'vitest';
import { EMPTY_FRAME, FRAME, MIB, PCAP_HEADER, specOfSize } from '../../../test-support/limits.ts';
import { builtCommand } from './command.ts';

const { folder, script, write, run } = builtCommand();

// Some of these move a gigabyte or two.
vi.setConfig({ testTimeout: 300_000 });

beforeAll(() => {
  write(
    'peak.js',
    `process.on('exit', () => console.error('peak', process.resourceUsage().maxRSS));`,
  );
  write(
    'limits.x',
    `typedef opaque blob<>;
     typedef opaque none[0];
     typedef none nothings<>;
     typedef int numbers<>;
     struct link { int value; link *next; };
     union nest switch (bool more) { case TRUE: nest inner; case FALSE: void; };`,
  );
});

/** Runs with a small heap, and checks the peak of all memory, in MiB. */
function capped(args, mostMemory, input?, heap = 256) {
  const flags = [`--max-old-space-size=${heap}`, '--import=./peak.js', script];
  const result = run(process.execPath, [...flags, ...args.split(' ')], input);
  expect(Number(/^peak (\d+)/m.exec(result.stderr)?.[1]) / 1024).toBeLessThan(mostMemory);
  return result;
}

function expectRefusal({ status, stdout, stderr }, limit) {
  expect([status, stdout, stderr]).toEqual([1, '', expect.stringContaining(`limit of ${limit}`)]);
}

function words(...values) {
  return Buffer.from(Uint32Array.from(values.flat()).buffer).swap32();
}

/** A file that begins with `head` and takes no room for the zeros after it. */
function sparse(name, head, size) {
  truncateSync(join(folder, write(name, head)), size);
  return name;
}

const as = (type) => `--spec limits.x --type ${type}`;

it('limits spec text, over all files together', () => {
  const half = (name, extra) => write(`${name}.x`, specOfSize(4 * MIB + extra, name));
  const atLimit = capped(`check ${half('a', 0)} ${half('b', 0)}`, 800, undefined, 512);
  expect([atLimit.status, atLimit.stdout]).toEqual([0, expect.stringMatching(/6\d,\d{3} types/)]);
  expectRefusal(capped(`generate a.x ${half('c', 1)}`, 300), '8 MiB');
  expectRefusal(capped(`check ${sparse('huge.x', '', 1024 * MIB)}`, 150), '8 MiB');
});

it('limits the size of a value', () => {
  const decode = (size) =>
    capped(`decode ${sparse('blob.bin', words(size - 4), size)} ${as('blob')}`, 700);
  expect(decode(256 * MIB).status).toBe(0);
  expectRefusal(decode(256 * MIB + 4), '256 MiB');
});

it('limits the nodes of a value', () => {
  const file = (count) => sparse('numbers.bin', words(count), 4 + 4 * count);
  const spec = write('numbers.x', 'typedef int numbers<>;');
  expect(capped(`guess ${file(49_999_999)} --spec ${spec}`, 1800).status).toBe(0);
  expectRefusal(capped(`decode ${file(50_000_000)} ${as('numbers')}`, 1800), '50 million nodes');
});

it('limits nesting, and prints a deep value in linear size', () => {
  const nest = (depth) => words(new Array(depth - 1).fill(1), 0);
  const tree = capped(`decode ${as('nest')}`, 300, nest(10_000));
  expect(tree.status).toBe(0);
  expect(tree.stdout.length).toBeLessThan(20_000 * 150);
  const json = capped(`decode ${as('nest')} --format json`, 300, nest(10_000)).stdout;
  expect(capped(`encode ${as('nest')} --output binary`, 300, json).bytes).toEqual(nest(10_000));
  expectRefusal(capped(`decode ${as('nest')}`, 300, nest(10_001)), '10,000 levels');
  expectRefusal(capped(`encode ${as('nest')}`, 300, '['.repeat(5_000_000)), '10,000 levels');
});

it('does not count a linked list as nesting', () => {
  const list = words(new Array(2 * 1_000_000 - 1).fill(1), 0);
  const json = capped(`decode ${as('link')} --format json`, 400, list).stdout;
  expect(capped(`encode ${as('link')} --output binary`, 400, json).bytes.equals(list)).toBe(true);
});

it('limits elements that take no bytes', () => {
  const decode = (count) => capped(`decode ${as('nothings')} --format json`, 200, words(count));
  expect(JSON.parse(decode(65_536).stdout)).toHaveLength(65_536);
  expectRefusal(decode(65_537), '65,536');
});

it('limits a capture, and reads one in pieces', () => {
  const file = (size) => sparse('big.pcap', PCAP_HEADER, size);
  expectRefusal(capped(`messages ${file(2048 * MIB + 1)}`, 150), '2 GiB');
  const end = PCAP_HEADER.length + 2048 * MIB - FRAME;
  const descriptor = openSync(join(folder, file(end)), 'r+');
  for (let at = PCAP_HEADER.length; at < end; at += FRAME)
    writeSync(descriptor, EMPTY_FRAME, 0, 16, at);
  closeSync(descriptor);
  expect(capped('messages big.pcap', 400).status).toBe(0);
});

it('limits what an archive or a dump expands to', () => {
  const member = gzipSync(Buffer.alloc(8 * MIB, EMPTY_FRAME));
  const archive = (size) =>
    write('big.gz', Buffer.concat([gzipSync(PCAP_HEADER), ...new Array(size / 8).fill(member)]));
  expect(capped(`messages ${archive(1016)}`, 1500).status).toBe(0);
  expectRefusal(capped(`messages ${archive(10_240)}`, 300), '1 GiB');
  const dump = `00000000  ${'00 '.repeat(16)} |................|\n*\nfffffff0\n`;
  expectRefusal(capped('decode', 150, dump), '256 MiB');
});

it('refuses a zstd archive without keeping its output', () => {
  const frame = (...blocks) => Buffer.from(`28b52ffd0038${blocks.join('')}010000`, 'hex');
  const runs = frame('02001000'.repeat(8193));
  expectRefusal(capped(`decode ${write('runs.zst', runs)}`, 150), '1 GiB');
  // The first two blocks of `yes | zstd`, which declare no size.
  const matches = frame('54000010790a0100fbffe50e0b', '4c000008790100fcff391002'.repeat(9000));
  expectRefusal(capped(`decode ${write('matches.zst', matches)}`, 300), '1 GiB');
});

it('holds no more than two copies of what an archive inflates to', () => {
  const members = new Array(64).fill(gzipSync(Buffer.alloc(8 * MIB)));
  const file = write('zeros.gz', Buffer.concat([gzipSync(words(512 * MIB)), ...members]));
  expectRefusal(capped(`decode ${file} ${as('blob')}`, 1300), '256 MiB');
});
