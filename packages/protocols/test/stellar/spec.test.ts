import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { compileSpec } from '@xdray/codec';
import { typeName } from '@xdray/codec/schema';
import { build } from 'vite';
import { describe, expect, onTestFinished, test } from 'vitest';
import { corpusSpec, hasCorpus } from '../../../../test-support/corpus.ts';
import { assembleSpec } from '../../build/stellar-spec.ts';
import { stellarSpec } from '../../build/stellar-spec-plugin.ts';
import { stellarModule } from '../../src/stellar/index.ts';
import { stellar } from '../../src/stellar/protocol.ts';
import { schema, typeNamed } from './support.ts';

function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'xdray-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

test('the built-in spec opens with the envelope, and keeps its comments and notice', () => {
  expect(typeName(schema.types[0])).toBe('TransactionEnvelope');
  expect(schema.type('Price').fields[0].comment).toBeTruthy();
  for (const { text } of stellarModule.files)
    expect(text.slice(0, 300)).toContain('Apache License');
  expect(stellar.describes(schema)).toBe(true);
  expect(stellar.describes(compileSpec([{ name: 'a.x', text: 'typedef int Asset;' }]).schema)).toBe(
    false,
  );
});

test('a name that stays undefined fails the build', () => {
  const sdk = scratchFolder();
  const folder = join(sdk, 'lib/esm/xdr/generated');
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(sdk, 'package.json'), '{}');
  writeFileSync(join(folder, 'a.d.ts'), '/**\n * ```xdr\n * struct A { Novel b; };\n * ```\n */');
  expect(() => assembleSpec(sdk)).toThrow(/add Novel to/);
});

test('a built site carries the licence', async () => {
  const root = scratchFolder();
  writeFileSync(
    join(root, 'index.html'),
    '<script type="module">import files from "virtual:stellar-spec"; console.log(files)</script>',
  );
  const { output } = await build({
    root,
    configFile: false,
    logLevel: 'silent',
    plugins: [stellarSpec()],
    build: { write: false },
  });
  const { source } = output.find(({ fileName }) => fileName === 'stellar-xdr-license.txt');
  expect(source).toMatch(/Stellar Development Foundation.*TERMS AND CONDITIONS/s);
});

test.each([
  ['ScVal', 'SCVal'],
  ['xdr.scval', 'SCVal'],
  ['transaction_envelope', 'TransactionEnvelope'],
  ['LedgerEntryData', 'LedgerEntry.data'],
  ['OperationBody', 'Operation.body'],
  ['ContractEventV0', 'ContractEvent.body.v0'],
])('%s finds %s', (name, own) => {
  expect(typeNamed(name)).toBe(schema.type(own));
});

describe.skipIf(!hasCorpus)('corpus', () => {
  test("the built-in spec defines what Stellar's own files define", () => {
    const isOutside = (key, value) =>
      key !== '' && typeof value === 'object' && value.kind && value.name;
    const plain = (key, value) =>
      key === 'place' || key === 'comment' ? undefined : isOutside(key, value) ? value.name : value;
    const definitions = ({ types, constants }) => ({
      ...Object.fromEntries(types.map((type) => [type.name, JSON.stringify(type, plain)])),
      ...Object.fromEntries(constants.map(({ name, value }) => [name, value])),
    });
    expect(definitions(schema)).toEqual(definitions(compileSpec(corpusSpec('stellar')).schema));
  });
});
