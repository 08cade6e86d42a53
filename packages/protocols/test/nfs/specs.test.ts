import { compileSpec } from '@xdray/codec';
import { armFor, shapeOf } from '@xdray/codec/schema';
import { describe, expect, it } from 'vitest';
import { corpusSpec, hasCorpus } from '../../../../test-support/corpus.ts';
import { nfsModule } from '../../src/nfs/index.ts';
import { builtIn, schemaOf } from './support.ts';

/** What a type puts on the wire, in order: structs and typedefs leave no trace of their own. */
function flatten(type) {
  const shape = type && shapeOf(type);
  if (!shape || shape.kind === 'void' || (shape.fixed && shape.length === 0)) return [];
  if (shape.kind === 'struct') return shape.fields.flatMap((field) => flatten(field.type));
  return [shape];
}

const kindOf = ({ kind }) => (kind === 'string' ? 'opaque' : kind);
const signature = (shape) =>
  kindOf(shape) +
  ('length' in shape ? (shape.fixed ? `[${shape.length}]` : `<${shape.length}>`) : '');
const casesOf = (union) => union.arms.flatMap(({ cases }) => cases.map(({ value }) => value));
const NO_CASE = -12345;

/** Adds to `found` each way in which our type differs on the wire from theirs. */
function compare(ours, theirs, where, found) {
  const [left, right] = [flatten(ours), flatten(theirs)];
  const named = (shapeOf(ours ?? theirs ?? { kind: 'void' }).name ?? where).replace(/ .*/, '');
  if (left.length !== right.length)
    return found.add(`${named}: ${left.length} parts, not ${right.length}`);
  for (const [i, a] of left.entries()) {
    const b = right[i];
    if (signature(a) !== signature(b)) found.add(`${named}: ${signature(a)}, not ${signature(b)}`);
    else if (a.element) compare(a.element, b.element, named, found);
    else if (a.kind === 'enum') compareEnums(a, b, found);
    else if (a.kind === 'union') compareUnions(a, b, found);
  }
}

function compareEnums(ours, theirs, found) {
  const lacking = theirs.members.filter(({ name, value }) => {
    const namesake = ours.members.find((member) => member.name === name);
    return namesake ? namesake.value !== value : !ours.members.some((m) => m.value === value);
  });
  if (lacking.length > 0) found.add(`${ours.name}: lacks ${lacking.length} of ${theirs.name}`);
}

function compareUnions(ours, theirs, found) {
  compare(ours.discriminant.type, theirs.discriminant.type, ours.name, found);
  const members = shapeOf(theirs.discriminant.type).members?.map(({ value }) => value) ?? [];
  for (const value of new Set([...casesOf(theirs), ...members, NO_CASE])) {
    const [a, b] = [armFor(ours, value), armFor(theirs, value)];
    if (b && !a) found.add(`${ours.name}: no arm for ${value}`);
    else if (b) compare(a.field?.type, b.field?.type, ours.name, found);
  }
}

const proceduresOf = (schema) =>
  new Map(
    schema.programs.flatMap((program) =>
      program.versions.flatMap(({ number, procedures }) =>
        procedures.map((one) => [`${program.number} ${number} ${one.number}`, one]),
      ),
    ),
  );

/** Every procedure, every type of the same name, and every number of the same name. */
function differencesFrom(published) {
  const found = new Set();
  const ours = proceduresOf(builtIn);
  for (const [key, { argument, result }] of proceduresOf(published)) {
    const own = ours.get(key);
    compare(own.argument, argument, own.name, found);
    compare(own.result, result, own.name, found);
  }
  for (const type of published.types) {
    const own = builtIn.findType(type.name);
    if (own) compare(own, type, type.name, found);
  }
  const numbersOf = ({ constants, types }) =>
    [...constants, ...types.flatMap(({ members = [] }) => members)].map(({ name, value }) => [
      name,
      BigInt.asUintN(32, BigInt(value)),
    ]);
  const numbers = new Map(numbersOf(builtIn));
  for (const [name, value] of numbersOf(published))
    if ((numbers.get(name) ?? value) !== value)
      found.add(`${name}: ${numbers.get(name)}, not ${value}`);
  return [...found].sort();
}

/** Each known difference, under its reason. */
const DIFFERENCES = {
  'onc-rpc': [],
  mount: [
    // The published version 1 leaves out the flag that each of these lists begins with.
    'MOUNTPROC_DUMP: 1 parts, not 3',
    'MOUNTPROC_EXPORT: 1 parts, not 3',
    // We name version 1's error numbers.
    'nfsstat: enum, not uint',
  ],
  nlm: [],
  // RFC 1833 has bool.
  portmap: ['PMAPPROC', 'RPCBPROC', 'RPCBPROC4'].flatMap((version) => [
    `${version}_SET: bool, not uint`,
    `${version}_UNSET: bool, not uint`,
  ]),
  nfs3: [
    // Solaris and Linux send attributes with a failed GETACL or SETACL too.
    'GETACL3resfail: 1 parts, not 0',
    'SETACL3resok: 1 parts, not 0',
    // The type of an entry is a set of flags.
    'aclent: uint, not enum',
    // The published version 2 borrows the status codes of version 3.
    'nfsstat: lacks 9 of nfsstat3',
  ],
  nsm: [],
  // As in Sun's rquota.x.
  rquota: ['rquota: bool, not int', 'rquota: uint, not int'],
  // We switch callbacks on the enum of their operations, so that they show by name.
  nfs4: ['nfs_cb_opnum4: enum, not uint'],
  nfs42: ['nfs_cb_opnum4: enum, not uint'],
};

describe('the built-in specs', () => {
  it('load together with no diagnostic', () => {
    expect(compileSpec(nfsModule.files).diagnostics).toEqual([]);
  });

  it('have a type for each attribute, and a meaning for each status', () => {
    for (const { name } of builtIn.type('attrmask4_bits').members)
      expect(builtIn.findType(name.toLowerCase()), name).toBeDefined();
    for (const type of ['nfsstat', 'nfsstat3', 'nfsstat4', 'mountstat3', 'nlm4_stats', 'auth_stat'])
      expect(builtIn.type(type).members.filter(({ comment }) => !comment)).toEqual([]);
  });

  it('are told apart from a spec with another layout', () => {
    const other = schemaOf(`
      struct nfstime3 { unsigned hyper seconds; unsigned int nseconds; };
      enum ftype3 { NF3REG = 2 };`);
    expect(differencesFrom(other)).toEqual([
      'NF3REG: 1, not 2',
      'ftype3: lacks 1 of ftype3',
      'nfstime3: uint, not uhyper',
    ]);
  });
});

describe.skipIf(!hasCorpus)('beside the published specs', () => {
  const published = (family) =>
    compileSpec(corpusSpec(family), { defines: family === 'nfs4' ? { RPCSEC_GSS: 6 } : {} }).schema;

  it.each(Object.keys(DIFFERENCES))('%s has the same wire structure', (family) => {
    const schema = published(family);
    expect(schema.types.length).toBeGreaterThan(5);
    expect(differencesFrom(schema)).toEqual(DIFFERENCES[family].toSorted());
  });

  it('every attribute of NFSv4.2 is there', () => {
    const names = published('nfs42').types.map(({ name }) => name);
    expect(names.filter((name) => /^fattr4_/.test(name) && !builtIn.findType(name))).toEqual([]);
  });
});
