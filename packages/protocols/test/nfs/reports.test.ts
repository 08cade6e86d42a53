// The captures of the corpus, against its manifest and its notes.
import { readMessage } from '@xdray/capture';
import { describe, expect, it } from 'vitest';
import { fromHex } from '../../../../test-support/bytes.ts';
import {
  corpusBytes,
  corpusFolder,
  corpusText,
  hasCorpus,
} from '../../../../test-support/corpus.ts';
import { concat, words } from '../../../capture/test/build-capture.ts';
import { contextOf } from '../../src/messages.ts';
import { explain } from './report-support.ts';
import { nodeAt, opaque, open, openValue, shown } from './support.ts';

const bytesOf = (name) => corpusBytes('reports', 'nfs', `${name}.pcap`);
const reported = (name) => explain(bytesOf(name));
const errorFrames = (rows) =>
  rows.filter(({ status }) => status?.isError).map(({ frame }) => frame);

async function opened(name, index) {
  const row = (await reported(name)).rows[index];
  return open(await readMessage(new Blob([bytesOf(name)]), row), contextOf(row));
}

describe.skipIf(!hasCorpus)('what people report', () => {
  it.each([
    [
      'slot-replay',
      ['error reply-mismatch', 'error sequence'],
      7,
      /answers CREATE with the result of OPEN.*cached/,
    ],
    ['test-stateid', ['error stateid', 'warning stateid'], 7, /3 calls.*STALE_STATEID.*a.txt/],
    ['nlm', ['error lock-conflict', 'error lock-conflict', 'warning failed'], 4, /NLM4_DENIED/],
    ['getport-zero', ['error not-registered'], 4, /NLM v4/],
    [
      'readdirplus-name',
      ['error stale-handle'],
      7,
      /report.txt, whose handle was given in frame 5/,
    ],
    ['deleg', ['warning recall'], 11, /OPEN from 192.0.2.11 waited.*a.txt from 192.0.2.10/],
    // The handle is named as tshark names it.
    [
      'uid',
      ['error access-denied'],
      7,
      /READDIRPLUS of handle 0x8990b3f3.*uid 65534.*granted nothing/,
    ],
    [
      'reconnect',
      ['warning connection', 'warning connection', 'warning connection', 'warning slow'],
      5,
      /no data for 60 s/,
    ],
    ['syn-only', ['error connection'], 1, /2049 did not answer/],
    ['readdir-loop', ['error readdir-loop'], 10, /cookie 3 .* 3 times.*eof never came/],
    ['verifier', ['warning verifier-changed'], 7, /1111 in frame 5.*2222 in the reply to COMMIT/],
    ['mount2', ['error access-denied'], 2, /MNT of \/srv\/root/],
    ['starttls-then-tls', [], 6, /turned to TLS/],
    ['localio', [], 5, /LOCALIO v1 UUID_IS_LOCAL/],
  ])('%s', async (name, expected, frame, text) => {
    const { alarms, findings } = await reported(name);
    expect(alarms).toEqual(expected);
    expect(findings[0].frames[0]).toBe(frame);
    expect(findings[0].text).toMatch(text);
  });

  it('learns no name from a reply to another call', async () => {
    expect((await reported('slot-replay')).rows.find(({ frame }) => frame === 8).path).toBe(
      'a.txt',
    );
  });

  it('counts an error inside TEST_STATEID, and in each version and form of NLM', async () => {
    expect(errorFrames((await reported('test-stateid')).rows)).toEqual([7, 9, 11]);
    const { rows } = await reported('nlm');
    const denied = rows.filter(({ status }) => status?.name.endsWith('_DENIED'));
    expect(denied.map(({ frame }) => frame)).toEqual([2, 4, 8, 10, 12]);
  });

  it.each(['posix-acl', 'flavor-390039', 'gss-init-service0'])(
    '%s has no problem',
    async (name) => {
      const { rows, alarms } = await reported(name);
      expect(rows.flatMap(({ problems }) => problems)).toEqual([]);
      expect(alarms).toEqual([]);
      expect((await opened(name, 0)).problems).toEqual([]);
    },
  );

  it('decodes POSIX ACLs', async () => {
    const values = nodeAt(
      await opened('posix-acl', 1),
      'results.resarray.1.opgetattr.resok4.obj_attributes.attr_vals',
    );
    expect(values.get('acl_trueform').selector).toBe('ACL_MODEL_POSIX_DRAFT');
    expect(values.get('posix_access_acl').childCount).toBe(3);
  });

  it("reads NFSv2's -1 as unchanged", async () => {
    const document = await opened('sattr', 0);
    const texts = ['mode', 'uid', 'gid', 'atime', 'mtime'].map(
      (name) => shown(document, `arguments.attributes.${name}`).text,
    );
    expect(texts).toEqual([...Array(4).fill('unchanged'), "the server's time"]);
  });

  it("opens a Linux server's handle", () => {
    const handle = fromHex(corpusText('reports', 'nfs', 'knfsd-handle.txt').trim());
    const text = 'Linux server: inode 12, fsid a0a1a2a3a4a5a6a7a8a9aaabacadaeaf';
    expect(shown(openValue('knfsd_fh', handle)).text).toContain(text);
    for (const type of ['nfs_fh3', 'nfs_fh4'])
      expect(shown(openValue(type, opaque(handle))).text).toBe(text);
    expect(openValue('nfs_fh4', opaque(concat(handle, words(0)))).root.childCount).toBe(0);
  });
});

it('a GSS service of 0 is a problem outside a creation request', () => {
  const problems = (procedure) =>
    openValue('rpc_gss_cred_t', words(1, procedure, 0, 0, 0)).problems.length;
  expect([0, 1, 2, 3].map(problems)).toEqual([1, 0, 0, 1]);
});

/** The faults that were provoked when the captures were recorded, by the codes that they give. */
const PROVOKED = [
  [/^v3-(basic|ipv6-sll2|lost|midstream|port|retransmit|snaplen)/, ['access-denied']],
  [/^v3-.*fragments/, ['access-denied', 'failed', 'lock-conflict', 'stale-handle']],
  [/^v40-basic/, ['access-denied', 'sequence']],
  [/^rpcinfo/, ['failed', 'not-registered']],
];

describe.skipIf(!hasCorpus)('the recorded captures', () => {
  it.each(corpusFolder('captures').filter((name) => /\.pcap(ng)?$/.test(name)))(
    '%s has no false alarm',
    async (name) => {
      const { findings } = await explain(corpusBytes('captures', name));
      const codes = findings.filter(({ severity }) => severity !== 'note').map(({ code }) => code);
      expect([...new Set(codes)].sort()).toEqual(
        PROVOKED.find(([pattern]) => pattern.test(name))?.[1] ?? [],
      );
    },
  );
});
