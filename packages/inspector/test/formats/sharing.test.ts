import { randomBytes } from 'node:crypto';
import { gunzipSync, gzipSync } from 'node:zlib';
import { STYLES } from '@xdray/input';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { FormatError, NewerFormatError } from '../../src/formats/errors.ts';
import { readWorkspace, writeWorkspace } from '../../src/formats/file.ts';
import { readLink, writeLink } from '../../src/formats/link.ts';
import { fixture, hex, nfsReply, ownSpec, runs, stored } from './samples.ts';

const link = fixture('v1/own-spec.link').toString().trim();
const file = fixture('v1/own-spec.xdray');
const opened = { ...ownSpec, style: STYLES.hexWords, label: 'hex' };

/** Made as docs/formats.md says, with Node's zlib. */
function linkOf(packed) {
  const data = packed.toString('base64url');
  return `#share=1.${data.length}.${data}`;
}
const describing = (json) => linkOf(gzipSync(`${JSON.stringify({ form: 'hex', ...json })}\n`));
const contentOf = (fragment) => gunzipSync(Buffer.from(fragment.split('.')[2], 'base64url'));

describe('the samples of version 1', () => {
  it.each([
    ['own-spec', opened],
    ['nfs-reply', { ...nfsReply, style: STYLES.base64, label: 'base64' }],
  ])('open whole: %s', async (name, work) => {
    expect(await readLink(fixture(`v1/${name}.link`).toString())).toEqual(work);
    expect(await readWorkspace(new Blob([fixture(`v1/${name}.xdray`)]))).toEqual(work);
  });
});

describe('what is shared', () => {
  it('is a line of JSON and the bytes, with nothing that the sender cannot see', async () => {
    const style = { ...STYLES.cArray, open: 'char secret_name[] = {' };
    const work = { ...stored, builtIn: 'stellar', style };
    const { fixed, view, selection, bytes } = ownSpec;
    const description = { builtIn: 'stellar', fixed, view, selection, form: 'hex' };
    const written = Buffer.from(await (await writeWorkspace(work)).arrayBuffer());
    expect(written.subarray(0, 18).toString()).toBe('xdray workspace 1\n');
    for (const content of [contentOf(await writeLink(work)), gunzipSync(written.subarray(18))]) {
      const end = content.indexOf('\n');
      expect(JSON.parse(content.subarray(0, end))).toEqual(description);
      expect([...content.subarray(end + 1)]).toEqual([...bytes]);
    }
  });

  it('comes back the same for any bytes and any text', async () => {
    const text = fc.string({ unit: fc.nat(0xffff).map((unit) => String.fromCharCode(unit)) });
    const property = fc.asyncProperty(fc.uint8Array(), text, async (bytes, name) => {
      const defines = { constructor: name };
      const work = { bytes, spec: { files: [{ name, text: name }], defines, isExample: false } };
      expect(await readLink(await writeLink(work))).toMatchObject(work);
      expect(await readWorkspace(await writeWorkspace(work))).toMatchObject(work);
    });
    await fc.assert(property, { ...runs, numRuns: runs.numRuns / 5 });
  });

  it('gets no link that is too long, or that could not be opened', async () => {
    expect((await writeLink({ bytes: randomBytes(47_000) })).length).toBeLessThan(64_000);
    expect(await writeLink({ bytes: randomBytes(48_000) })).toBeUndefined();
    expect(await writeLink({ bytes: new Uint8Array(32 << 20) })).toBeUndefined();
  });
});

describe('a link that has been through chat or mail', () => {
  const wrapped = (lineBreak) => link.replace(/.{70}/g, `$&${lineBreak}`);
  it.each([
    ...['.', ').', '>', '%22,', '_', '|label', '&utm_source=x', '%'].map((end) => link + end),
    `#${encodeURIComponent(link.slice(1))}`,
    link.replace('=', '%253D').replaceAll('-', '%2d').replaceAll('.', '%2E'),
    link.replaceAll('_', '\\_'),
    ...['%20', '%0D%0A', '%20%3E%20', '%E2%80%8B'].map(wrapped),
  ])('is read: %#', async (mangled) => {
    expect(await readLink(mangled)).toEqual(opened);
  });

  it('is called cut short wherever it is cut', async () => {
    for (let length = '#share'.length; length < link.length; length++)
      await expect(readLink(link.slice(0, length))).rejects.toThrow(/^This link is cut short/);
  });
});

describe('refusals', () => {
  it('name a newer version, or a built-in spec that is not here', async () => {
    const newerFile = readWorkspace(new Blob(['xdray workspace 12\nanything']));
    await expect(newerFile).rejects.toThrow(/newer xdray: its format is version 12/);
    await expect(readLink('#share=2.anything')).rejects.toThrow(NewerFormatError);
    await expect(readLink(describing({ builtIn: 'ceph' }))).rejects.toThrow(/spec "ceph"/);
  });

  it.each([
    [{ view: { framing: 'single', start: -4 } }, 'view.start'],
    [{ selection: [1.5] }, 'selection.0'],
    [{ spec: { ...ownSpec.spec, files: [] } }, 'spec.files'],
    [{ spec: { ...ownSpec.spec, defines: { A: 1 } } }, 'spec.defines'],
  ])('name the field at fault: %j', async (json, field) => {
    await expect(readLink(describing(json))).rejects.toThrow(`its field ${field} is not valid`);
  });

  it('tell another kind of file from a damaged one', async () => {
    await expect(readWorkspace(new Blob([hex('00000001')]))).rejects.toThrow(/not a workspace/);
    await expect(readWorkspace(new Blob([file.subarray(0, -9)]))).rejects.toThrow(/cut short/);
  });

  it('stop a link at 32 MiB, even if it claims less', async () => {
    const sized = (size) => {
      const content = Buffer.alloc(size);
      content.write('{"form":"hex"}\n');
      return gzipSync(content);
    };
    expect((await readLink(linkOf(sized(32 << 20)))).bytes.length).toBe((32 << 20) - 15);

    const bomb = sized((32 << 20) + 1);
    const before = process.memoryUsage().arrayBuffers;
    await expect(readLink(linkOf(bomb))).rejects.toThrow('the limit of 32 MiB for a link');
    bomb.writeUInt32LE(100, bomb.length - 4);
    await expect(readLink(linkOf(bomb))).rejects.toThrow('This link is damaged');
    expect(process.memoryUsage().arrayBuffers - before).toBeLessThan(16 << 20);
  });
});

describe('after any damage, the work is read as it was or refused', () => {
  const splices = (unit) =>
    fc.array(fc.tuple(fc.nat(), fc.nat(2), fc.array(unit, { maxLength: 2 })), {
      minLength: 1,
      maxLength: 3,
    });
  const spliced = (whole, changes) =>
    changes.reduce(
      (units, [at, removed, added]) => units.toSpliced(at % units.length, removed, ...added),
      [...whole],
    );
  const expectSameOrRefusal = (reading) =>
    reading.then(
      (work) => void expect(work).toEqual(opened),
      (error) => void expect(error).toBeInstanceOf(FormatError),
    );

  it('in a link', async () => {
    const character = fc.string({ unit: 'binary-ascii', maxLength: 1 });
    const read = (changes) => expectSameOrRefusal(readLink(spliced(link, changes).join('')));
    await fc.assert(fc.asyncProperty(splices(character), read), runs);
  });

  it('in a file', async () => {
    const read = (changes) =>
      expectSameOrRefusal(readWorkspace(new Blob([Uint8Array.from(spliced(file, changes))])));
    await fc.assert(fc.asyncProperty(splices(fc.nat(255)), read), runs);
  });

  it('and a description of any shape gives work or a refusal', async () => {
    const field = fc.constantFrom('spec', 'builtIn', 'fixed', 'view', 'selection', 'form');
    const read = (name, value) =>
      readLink(describing({ [name]: value })).then(
        ({ bytes }) => void expect(bytes).toHaveLength(0),
        (error) => void expect(error).toBeInstanceOf(FormatError),
      );
    await fc.assert(fc.asyncProperty(field, fc.jsonValue(), read), runs);
  });
});

it('writes no workspace file that is too large to be opened', async () => {
  await expect(writeWorkspace({ bytes: new Uint8Array(320 << 20) })).rejects.toThrow(
    /past the limit of 320 MiB for a workspace file/,
  );
});
