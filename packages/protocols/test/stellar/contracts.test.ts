import { hash } from '@stellar/stellar-base';
import { rowText, XdrDocument } from '@xdray/document';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fromBase64 } from '../../../../test-support/bytes.ts';
import { fuzzRuns } from '../../../../test-support/fuzz.ts';
import { readSpec } from '../../src/stellar/contracts/spec.ts';
import { contractSections, lensWith, readWasm } from '../../src/stellar/report/index.ts';
import {
  A,
  B,
  called,
  contractId,
  dataKey,
  encode,
  envelope,
  event,
  invoke,
  meta,
  raised,
  result,
  sorobanData,
  stream,
  TRAPPED,
  wasm,
  XLM_CONTRACT,
} from './builders.ts';
import { messageOf, plain, reportOn, rowsIn, tableOf, valueOf } from './report-support.ts';
import { schema, typeInto } from './support.ts';

const [shop, other] = [1, 2].map(contractId);
const udt = (name) => ({ udt: { name } });
const field = (name, type_) => ({ doc: '', name, type_ });
const about = (name) => ({ doc: '', lib: '', name });
const ENTRIES = [
  {
    function_v0: {
      doc: '',
      name: 'order',
      inputs: [field('buyer', 'address'), field('items', { vec: { element_type: udt('Item') } })],
      outputs: [],
    },
  },
  {
    udt_struct_v0: {
      ...about('Item'),
      fields: [field('size', { option: { value_type: udt('Size') } })],
    },
  },
  { udt_enum_v0: { ...about('Size'), cases: [{ doc: '', name: 'Large', value: 2 }] } },
  {
    udt_error_enum_v0: {
      ...about('Error'),
      cases: [{ doc: 'None is left.', name: 'SoldOut', value: 4 }],
    },
  },
  {
    event_v0: {
      ...about('Sold'),
      prefix_topics: ['sold'],
      params: [
        { ...field('buyer', 'address'), location: 'topic_list' },
        { ...field('count', 'u32'), location: 'data' },
      ],
      data_format: 'single_value',
    },
  },
];
const SPEC = stream('ScSpecEntry', ENTRIES);
const META = stream('ScMetaEntry', [{ sc_meta_v0: { key: 'rsver', val: '1.90' } }]);
const MODULE = wasm(
  ['name', Buffer.alloc(300)],
  ['contractspecv0', SPEC],
  ['contractmetav0', META],
);

const ARGS = [{ address: A }, { vec: [{ map: [{ key: { symbol: 'size' }, val: { u32: 2 } }] }] }];
const NAMED = `order(buyer: ${A}, items: [Item {size: Size::Large (2)}])`;
const code = (module) => ({ contract_code: { hash: hash(Buffer.from(module)).toString('hex') } });
const ordering = (readOnly = [], args = ARGS) =>
  envelope([invoke(shop, 'order', args)], { data: sorobanData({ readOnly }) });
const failing = (tx, ...errors) => ({
  tx,
  result: result(TRAPPED),
  meta: meta({ diagnostics: [called(null, shop, 'order', ...ARGS), ...errors] }),
});
const SOLD_OUT = raised(shop, { contract: 4 }, 'failing with contract error');

test('the sections are those that WebAssembly itself finds', () => {
  const module = new WebAssembly.Module(MODULE);
  const sections = contractSections(MODULE);
  expect(sections.map(({ key, type }) => `${key} ${type}`)).toEqual([
    'contractspecv0 SCSpecEntry',
    'contractmetav0 SCMetaEntry',
  ]);
  for (const { key, bytes } of sections)
    expect(bytes).toEqual(new Uint8Array(WebAssembly.Module.customSections(module, key)[0]));
});

test('a module that is cut, or has too many sections, gives what came before and says why', () => {
  expect(readWasm(MODULE.subarray(0, -1))).toMatchObject({
    sections: [{ key: 'contractspecv0' }],
    problem: expect.stringMatching(/at byte \d+ is cut short/),
  });
  const empty = (count) => wasm(...Array(count).fill(['', Buffer.alloc(0)]));
  expect([999, 1000].map((count) => readWasm(empty(count)).problem)).toEqual([
    undefined,
    'it has more than 1000 sections',
  ]);
  expect(readSpec(Buffer.concat(Array(1001).fill(SPEC))).entries).toHaveLength(5000);
});

test('a damaged module gives only sections that lie within it, and names without throwing', () => {
  const edits = fc.array(fc.tuple(fc.nat(MODULE.length - 1), fc.nat(255)), {
    minLength: 1,
    maxLength: 6,
  });
  const tx = ordering();
  fc.assert(
    fc.property(edits, fc.nat(40), (changes, cut) => {
      const damaged = changes
        .reduce((bytes, [at, byte]) => bytes.with(at, byte), MODULE)
        .subarray(0, MODULE.length - cut);
      for (const { bytes } of contractSections(damaged))
        expect(bytes.byteOffset + bytes.length).toBeLessThanOrEqual(damaged.length);
      expect(rowsIn(reportOn({ tx }, { attachments: [damaged] }), /^Calls$/)[0]).toContain(
        'order(',
      );
    }),
    fuzzRuns(100),
  );
});

test('Wasm that the footprint proves names arguments, types and errors with no caveat', () => {
  const found = reportOn(failing(ordering([dataKey(shop), code(MODULE)]), SOLD_OUT), {
    attachments: [MODULE],
  });
  expect(rowsIn(found, /^Calls$/)[0]).toContain(NAMED);
  expect(tableOf(found, /^Calls$/).note).toBeUndefined();
  expect(messageOf(found.findings[0])).toMatch(/^Contract error 4: SoldOut\. .* None is left\.$/);
});

test.each([
  ['a pasted spec', [], SPEC, /nothing proves/],
  ['Wasm with no footprint to check', [], MODULE, /nothing proves/],
  ['another build', [dataKey(shop), code(wasm())], MODULE, /another hash/],
])('%s gives names, and says that they are assumed', (_, footprint, attachment, caveat) => {
  const found = reportOn(failing(ordering(footprint), SOLD_OUT), { attachments: [attachment] });
  expect(found.findings[0].title).toBe('Contract error 4: SoldOut, going by the supplied spec');
  expect(plain(tableOf(found, /^Calls$/).note)).toMatch(caveat);
});

test("a spec is not applied to another contract's functions or errors, nor to the wrong arguments", () => {
  const errors = [
    called(shop, other, 'reserve'),
    raised(other, { contract: 4 }, 'no'),
    raised(shop, { contract: 4 }, 'contract call failed'),
  ];
  expect(
    JSON.stringify(reportOn(failing(ordering(), ...errors), { attachments: [MODULE] })),
  ).not.toContain('SoldOut');
  expect(
    rowsIn(reportOn({ tx: ordering([], ARGS.slice(1)) }, { attachments: [MODULE] }), /^Calls$/)[0],
  ).not.toContain('buyer');
  const rival = wasm(['contractspecv0', SPEC]);
  expect(
    rowsIn(reportOn({ tx: ordering() }, { attachments: [MODULE, rival] }), /^Calls$/)[0],
  ).not.toContain('buyer');
});

test("the host's error about an account's signature is not taken for the contract's", () => {
  const error = raised(shop, { contract: 4 }, 'signer does not belong to account');
  const [finding] = reportOn(failing(ordering(), error), { attachments: [MODULE] }).findings;
  expect(messageOf(finding)).toMatch(/^An account's authorization was not accepted(?!.*SoldOut)/);
});

test('code in the transaction, and spec entries pasted beside it, are read too', () => {
  const upload = {
    invoke_host_function: {
      host_function: { upload_contract_wasm: Buffer.from(MODULE).toString('hex') },
      auth: [],
    },
  };
  expect(rowsIn(reportOn({ tx: envelope([upload]) }), /^Interface/)[0]).toBe(
    'fn order(buyer: address, items: vec<Item>)',
  );
  const values = [
    valueOf('TransactionEnvelope', ordering()),
    ...ENTRIES.map((each) => valueOf('SCSpecEntry', encode('ScSpecEntry', each))),
  ];
  expect(rowsIn(reportOn({}, { values }), /^Calls$/)[0]).toContain(NAMED);
});

const openWith = (attachments, type, data) =>
  new XdrDocument(
    fromBase64(data),
    { kind: 'value', type: schema.type(type) },
    { lenses: [lensWith(attachments)] },
  );
const ARGS_PATH = [
  'v1',
  'tx',
  'operations',
  0,
  'body',
  'invokeHostFunctionOp',
  'hostFunction',
  'invokeContract',
  'args',
];
const argumentText = (document, ...path) =>
  rowText(document.find([...ARGS_PATH, ...path]), false).text;

test('the tree has the same names, with the same caveat, and edits as before', () => {
  const proven = openWith([MODULE], 'TransactionEnvelope', ordering([dataKey(shop), code(MODULE)]));
  expect([argumentText(proven, 0), argumentText(proven, 1, 'vec', 0, 'map', 0, 'val')]).toEqual([
    `buyer: ${A}`,
    'Size::Large (2)',
  ]);
  expect(argumentText(openWith([SPEC], 'TransactionEnvelope', ordering()), 0)).toMatch(
    /^buyer: .* assumed/,
  );
  expect(typeInto(proven, proven.find([...ARGS_PATH, 0]), B)).toEqual(
    fromBase64(ordering([dataKey(shop), code(MODULE)], ARGS.with(0, { address: B }))),
  );

  const summary = (type, json) =>
    rowText(openWith([MODULE], type, encode(type, json)).root, false).text;
  expect(summary('DiagnosticEvent', SOLD_OUT)).toMatch(/SoldOut.*assumed/);
  expect(
    summary('ContractEvent', event(shop, [{ symbol: 'sold' }, { address: A }], { u32: 3 })),
  ).toMatch(/^\[sold, buyer: G\S+\] → count: 3/);
});

test('the asset contract is known by its address, not by its functions', () => {
  const amountOn = (contract) =>
    argumentText(
      openWith(
        [],
        'TransactionEnvelope',
        envelope([invoke(contract, 'transfer', [{ address: A }, { address: B }, { i128: '5' }])]),
      ),
      2,
    );
  expect([XLM_CONTRACT, shop].map(amountOn)).toEqual(['amount: 5', '5']);
});
