import { readMessage } from '@xdray/capture';
import { formatPath } from '@xdray/codec/schema';
import { failureOf, mainPartOf, reportsFailure } from '@xdray/document';
import { expect, test } from 'vitest';
import { corpusBytes, hasCorpus } from '../../../../test-support/corpus.ts';
import { concat, rpcCall, rpcReply, words } from '../../../capture/test/build-capture.ts';
import { contextOf } from '../../src/messages.ts';
import { lookup, nodeAt, NOENT, opaque, open, rowsOf } from './support.ts';

const mainPath = ({ root }) => mainPartOf(root) && formatPath(mainPartOf(root).path);
const compound = (...operations) =>
  open(
    rpcCall(1, concat(words(0, 0, operations.length), ...operations), { version: 4, procedure: 1 }),
  );
const reply = (version, procedure, results) =>
  open(rpcReply(1, results), { call: { program: 100003, version, procedure } });

// Operation numbers from RFC 7530.
const PUTFH = concat(words(22), opaque('root'));
const GETATTR = words(9, 0);
const LOOKUP = concat(words(15), opaque('dir'));
const OPEN = concat(words(18, 0, 1, 0, 0, 7), opaque('me'), words(0, 0), opaque('report.txt'));

test("a call's main part is the name that it is about, or else its main operation", () => {
  expect(mainPath(open(lookup(1, 'a.txt')))).toBe('arguments.what.name');
  expect(mainPath(compound(PUTFH, LOOKUP, OPEN, GETATTR))).toBe(
    'arguments.argarray[2].opopen.claim.file',
  );
  expect(mainPath(compound(PUTFH, GETATTR))).toBe('arguments.argarray[1]');
  expect(mainPath(compound())).toBeUndefined();
});

test('a failed reply leads to its status, and only the rows that say so are failures', () => {
  expect(failureOf(reply(3, 3, NOENT).root).selector).toBe('NFS3ERR_NOENT');
  const document = reply(4, 1, words(2, 0, 2, 22, 0, 15, 2));
  expect(mainPath(document)).toBe('results.resarray[1].oplookup.status');
  const paths = [
    '',
    'header',
    'results',
    'results.tag',
    'results.resarray.0',
    'results.resarray.1',
  ];
  expect(paths.filter((path) => reportsFailure(nodeAt(document, path)))).toEqual([
    '',
    'results',
    'results.resarray.1',
  ]);
});

test('a reply that refuses the call fails in its header', () => {
  // MSG_DENIED, AUTH_ERROR, AUTH_TOOWEAK.
  expect(failureOf(open(words(1, 1, 1, 1, 5)).root).label).toBe('header');
});

test
  .skipIf(!hasCorpus)
  .each(['v3-basic.pcap', 'v40-pynfs-locks.pcap', 'v41-krb5-krb5i-krb5p.pcap', 'rpcinfo.pcap'])(
  'in %s the tree reports failure just where the list does',
  async (name) => {
    const file = corpusBytes('captures', name);
    for (const row of await rowsOf(file)) {
      const { root } = open(await readMessage(new Blob([file]), row), contextOf(row));
      expect(!!failureOf(root), `frame ${row.frame}`).toBe(!!row.status?.isError);
    }
  },
);
