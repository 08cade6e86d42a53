// Random specs and values, with an encoder written straight from RFC 4506 to check the codec against.
import fc from 'fast-check';
import { fromHex, toHex } from './bytes.ts';
import { runs, words } from './xdr.ts';

/** Choices drawn from `fc.gen()`. */
export function diceOf(gen) {
  const below = (count) => gen(fc.nat, count - 1);
  return {
    below,
    any: (arbitrary) => gen(arbitrary),
    pick: (items) => items[below(items.length)],
    many: (count, make) => Array.from({ length: count }, (_, i) => make(i)),
    bytes: (length) => gen(fc.uint8Array, { minLength: length, maxLength: length }),
  };
}

/** Checks a property, which draws its own inputs from the dice it is given. */
export function check(property) {
  fc.assert(
    fc.property(fc.gen(), (gen) => void property(diceOf(gen))),
    runs,
  );
}

const word = (number) => toHex(words(number));
const padded = (hex) => hex.padEnd(Math.ceil(hex.length / 8) * 8, '0');
const counted = (hex) => word(hex.length / 2) + padded(hex);
const long = (text) => BigInt.asUintN(64, BigInt(text)).toString(16).padStart(16, '0');

function ieee(method, size) {
  return (json) => {
    const buffer = Buffer.alloc(size);
    buffer[method](Number(json));
    return toHex(buffer);
  };
}

const QUADRUPLES = { 0: '0000', 1.5: '3fff8', '-2': 'c000', Infinity: '7fff' };
const FLOATS = [0, '-0', 0.1, -2.5, 1e-45, 'Infinity'];
const MEMBERS = { RED: 3, GREEN: -1, BLUE: 70000 };

// Each model has: `text` (how a spec refers to it), `zero`, `random(dice)` and `hex(json)`.
const SCALARS = [
  { text: 'int', zero: 0, hex: word, random: (dice) => dice.any(fc.integer) },
  { text: 'unsigned int', zero: 0, hex: word, random: (dice) => dice.any(fc.integer) >>> 0 },
  {
    text: 'hyper',
    zero: '0',
    hex: long,
    random: (dice) => String(BigInt.asIntN(64, dice.any(fc.bigInt))),
  },
  {
    text: 'unsigned hyper',
    zero: '0',
    hex: long,
    random: (dice) => String(BigInt.asUintN(64, dice.any(fc.bigInt))),
  },
  { text: 'float', zero: 0, hex: ieee('writeFloatBE', 4), random: (dice) => dice.pick(FLOATS) },
  { text: 'double', zero: 0, hex: ieee('writeDoubleBE', 8), random: (dice) => dice.pick(FLOATS) },
  {
    text: 'quadruple',
    zero: '0',
    hex: (json) => QUADRUPLES[json].padEnd(32, '0'),
    random: (dice) => dice.pick(Object.keys(QUADRUPLES)),
  },
  { text: 'bool', zero: false, hex: (json) => word(+json), random: (dice) => dice.any(fc.boolean) },
  {
    text: 'hue',
    zero: 'RED',
    hex: (json) => word(MEMBERS[json]),
    random: (dice) => dice.pick(Object.keys(MEMBERS)),
  },
];

const SELECTORS = [
  { text: 'int', cases: [0, -7, 1 << 20].map((value) => ({ label: value, json: value, value })) },
  {
    text: 'unsigned',
    cases: [1, 0, 2 ** 32 - 1].map((value) => ({ label: value, json: value, value })),
  },
  {
    text: 'bool',
    cases: [
      { label: 'TRUE', json: true, value: 1 },
      { label: 'FALSE', json: false, value: 0 },
    ],
  },
  {
    text: 'hue',
    cases: Object.entries(MEMBERS).map(([label, value]) => ({ label, json: label, value })),
  },
];

function opaque(name, dice) {
  const length = dice.below(7);
  const fixed = dice.any(fc.boolean);
  return {
    definition: `typedef opaque ${name}${fixed ? `[${length}]` : `<${length}>`};`,
    zero: fixed ? '00'.repeat(length) : '',
    hex: fixed ? padded : counted,
    random: () => toHex(dice.bytes(fixed ? length : dice.below(length + 1))),
  };
}

const string = (name, dice) => ({
  definition: `typedef string ${name}<>;`,
  zero: '',
  hex: (json) => counted(json.hex ?? toHex(Buffer.from(json))),
  random: () =>
    dice.pick(['', 'a', 'é€', 'four', '\ufeff\0\u202e😀', { hex: 'ff61' }, 'long '.repeat(15)]),
});

function array(name, dice, inner) {
  const element = inner();
  const length = dice.below(5);
  const fixed = dice.below(3) === 0;
  return {
    definition: `typedef ${element.text} ${name}${fixed ? `[${length}]` : `<${length}>`};`,
    element,
    fixed,
    most: length,
    zero: dice.many(fixed ? length : 0, () => element.zero),
    hex: (json) => (fixed ? '' : word(json.length)) + json.map(element.hex).join(''),
    random: () => dice.many(fixed ? length : dice.below(length + 1), () => element.random(dice)),
  };
}

function optional(name, dice, inner) {
  const held = inner();
  const wrap = (json) => (held.held ? [json] : json);
  return {
    definition: `typedef ${held.text} *${name};`,
    held,
    wrap,
    zero: null,
    hex: (json) => (json === null ? word(0) : word(1) + held.hex(held.held ? json[0] : json)),
    random: () => (dice.below(3) ? wrap(held.random(dice)) : null),
  };
}

function struct(name, dice, inner, link = '') {
  const fields = dice.many(dice.below(4), (i) => [`f${i}`, inner()]);
  const each = (make) => Object.fromEntries(fields.map(([key, type]) => [key, make(type)]));
  return {
    definition: `struct ${name} { ${fields.map(([key, type]) => `${type.text} ${key};`).join(' ')} ${link} };`,
    fields,
    zero: each((type) => type.zero),
    hex: (json) => fields.map(([key, type]) => type.hex(json[key])).join(''),
    random: () => each((type) => type.random(dice)),
  };
}

function list(name, dice, inner) {
  const element = struct(`${name}_node`, dice, inner, `${name} next;`);
  return {
    definition: `${element.definition} typedef ${name}_node *${name};`,
    element,
    most: Infinity,
    zero: [],
    hex: (json) => json.map((item) => word(1) + element.hex(item)).join('') + word(0),
    random: () => dice.many(dice.below(4), () => element.random(dice)),
  };
}

function union(name, dice, inner) {
  const { text, cases } = dice.pick(SELECTORS);
  const arms = cases.map((label, i) => ({
    ...label,
    key: `a${i}`,
    type: dice.below(3) ? inner() : undefined,
  }));
  const lastIsDefault = dice.any(fc.boolean);
  const body = arms.map(({ label, key, type }, i) => {
    const head = lastIsDefault && i === arms.length - 1 ? 'default' : `case ${label}`;
    return `${head}: ${type ? `${type.text} ${key}` : 'void'};`;
  });
  const valueOf = ({ json, key, type }, make) => ({ k: json, ...(type && { [key]: make(type) }) });
  const armOf = ({ k }) => arms.find(({ json }) => json === k);
  return {
    definition: `union ${name} switch (${text} k) { ${body.join(' ')} };`,
    arms,
    armOf,
    valueOf,
    zero: valueOf(arms[0], (type) => type.zero),
    hex: (json) => word(armOf(json).value) + (armOf(json).type?.hex(json[armOf(json).key]) ?? ''),
    random: () => valueOf(dice.pick(arms), (type) => type.random(dice)),
  };
}

/** A spec whose type `t` is the model. */
export function randomSpec(dice) {
  const definitions = ['enum hue { RED = 3, GREEN = -1, BLUE = 70000 };'];
  let count = 0;
  const randomType = (levels) => {
    if (levels < 3 && dice.below(levels + 2) === 0) return dice.pick(SCALARS);
    const text = `n${count++}`;
    const build = dice.pick(
      levels ? [struct, union, array, list, optional, struct] : [opaque, string],
    );
    const model = { text, ...build(text, dice, () => randomType(levels - 1)) };
    definitions.splice(dice.below(definitions.length + 1), 0, model.definition);
    return model;
  };
  const model = randomType(3);
  return { model, spec: `${definitions.join('\n')}\ntypedef ${model.text} t;` };
}

export const bytesOf = (model, json) => fromHex(model.hex(json));

function editItems(model, json, dice) {
  const index = dice.below(json.length || 1);
  const to = dice.below(json.length || 1);
  const grows = !model.fixed && json.length < model.most;
  const at = dice.below(json.length + 1);
  return [
    grows && [{ kind: 'insert', index: at }, json.toSpliced(at, 0, model.element.zero)],
    grows && json.length && [{ kind: 'duplicate', index }, json.toSpliced(index, 0, json[index])],
    !model.fixed && json.length && [{ kind: 'remove', index }, json.toSpliced(index, 1)],
    json.length && [
      { kind: 'move', index, to },
      json.toSpliced(index, 1).toSpliced(to, 0, json[index]),
    ],
  ].filter(Boolean);
}

/** The parts of a value as `[segment, model]`. */
function partsOf(model, json) {
  if (model.element) return json.map((_, i) => [i, model.element]);
  if (model.held) return json ? [[0, model.held]] : [];
  const arm = model.armOf?.(json);
  return arm?.type ? [[arm.key, arm.type]] : (model.fields ?? []);
}

/** An edit somewhere in a value, with the JSON that the value should then have. */
export function randomEdit(model, json, dice) {
  const here = ([edit, after]) => ({ path: [], edit, json: after });
  const fresh = model.random(dice);
  if (model.held && dice.any(fc.boolean)) {
    const present = json === null;
    return here([{ kind: 'presence', present }, present ? model.wrap(model.held.zero) : null]);
  }
  // An optional that is present shares its row with its value.
  if (model.held && !model.held.held && json !== null) return randomEdit(model.held, json, dice);
  const parts = partsOf(model, json);
  if (parts.length > 0 && dice.below(3)) {
    const [segment, part] = dice.pick(parts);
    const inner = randomEdit(part, json[segment], dice);
    const after = Array.isArray(json)
      ? json.with(segment, inner.json)
      : { ...json, [segment]: inner.json };
    return { path: [segment, ...inner.path], edit: inner.edit, json: after };
  }
  const choices = (model.arms ?? []).map((arm) => [
    { kind: 'choose', value: arm.value },
    arm === model.armOf(json) ? json : model.valueOf(arm, (type) => type.zero),
  ]);
  const items = model.element ? editItems(model, json, dice) : [];
  return here(dice.pick([...choices, ...items, [{ kind: 'set', json: fresh }, fresh]]));
}

/** A record (RFC 5531 section 11) cut into fragments of any size. */
export function randomRecord(body, dice) {
  const pieces = [];
  for (let at = 0, last = false; !last;) {
    const piece = body.subarray(at, (at += 1 + dice.below(24)));
    last = at > body.length;
    pieces.push(words((last ? 2 ** 31 : 0) + piece.length), piece);
  }
  return Buffer.concat(pieces);
}

/** The bodies of the records in a stream, as hex. */
export function recordBodies(bytes) {
  const bodies = [];
  let body = '';
  for (let at = 0; at < bytes.length;) {
    const mark = Buffer.from(bytes).readUInt32BE(at);
    if (mark === 0) throw new Error('an empty fragment is not the last');
    body += toHex(bytes.subarray(at + 4, (at += 4 + (mark % 2 ** 31))));
    if (mark < 2 ** 31) continue;
    bodies.push(body);
    body = '';
  }
  return bodies;
}
