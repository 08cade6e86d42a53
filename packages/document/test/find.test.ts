import { formatPath } from '@xdray/codec/schema';
import { expect, test } from 'vitest';
import { fromHex } from '../../../test-support/bytes.ts';
import { documentOf } from '../../../test-support/xdr.ts';
import { findRows } from '../src/find.ts';

const SPEC = `
enum Mood { calmDay = 0, STORMY = 1 };
struct Inner { int seqNum; int MAX_SIZE; };
struct t { int sourceAccount; Inner timeBounds; Mood mood; string note<>; opaque id[2]; };`;
const BYTES = '00000007 000000fe fffffff8 00000000 00000005 48c3896c 4f000000 abcd0000';

test.each([
  ['sourceAccount', ['sourceAccount']],
  ['sourceaccount', ['sourceAccount']],
  ['ACCOUNT', ['sourceAccount']],
  ['timeBounds', ['timeBounds']],
  [' seqNum ', ['timeBounds.seqNum']],
  ['max_size', ['timeBounds.MAX_SIZE']],
  ['calmDay', ['mood']],
  ['hélo', ['note']],
  ['AB:CD', ['id']],
  ['0xFE', ['timeBounds.seqNum']],
  ['source account', []],
])('%j finds %j, whatever the case of either', (query, paths) => {
  const { root } = documentOf(SPEC, fromHex(BYTES));
  const found = [...findRows(root, query)].filter(Boolean);
  expect(found.map(({ path }) => formatPath(path))).toEqual(paths);
});
