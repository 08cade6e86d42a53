// Random specs, and an encoder with a switch for each mistake. It shares no code with the product.
const word = (number) => (number >>> 0).toString(16).padStart(8, '0');
const zeros = (count) => '00'.repeat(count);
const reversed = (hex) => (hex.match(/../g) ?? []).reverse().join('');
const padding = (length) => -length & 3;

/** `slips(name)` says whether the encoder makes that mistake in the field that it is writing. */
const number = (hex, slips) => (slips('swap-the-numbers') ? reversed(hex) : hex);

function data(hex, { isText = false, isFixed = false }, slips) {
  if (isText && slips('uncount-nul')) hex += '00';
  if (!isFixed && slips('uncount-padding')) hex += zeros(padding(hex.length / 2));
  const length = hex.length / 2;
  let fill = padding(length);
  if (slips('add-padding')) fill = 0;
  if (slips('remove-padding')) fill ||= 4;
  if (isText && slips('remove-nul')) fill = 1 + padding(length + 1);
  const head = !isFixed || slips('remove-length') ? number(word(length), slips) : '';
  return head + hex + zeros(fill);
}

const scalar = (text, values, width = 4) => ({
  text,
  random: (dice) => dice.pick(values),
  hex: (value, slips) => number(word(value).slice(slips('widen') ? 8 - 2 * width : 0), slips),
});

const SCALARS = [
  scalar('int', [0, 1, 7, -2, 70_000]),
  scalar('hue', [3, -1, 70_000]),
  scalar('bool', [0, 1], 1),
  scalar('short', [0, 5, -300], 2),
  scalar('unsigned short', [1, 2049, 65_535], 2),
  scalar('unsigned char', [0, 200], 1),
  {
    text: 'hyper',
    random: (dice) => dice.pick([0, 1, 9, -5]),
    hex(low, slips) {
      const halves = [word(low >> 31), word(low)];
      return number((slips('swap-the-halves') ? halves.reverse() : halves).join(''), slips);
    },
  },
];

const BUILDERS = {
  string: (name, dice) => ({
    definition: `typedef string ${name}<${dice.pick(['', 8])}>;`,
    random: () => dice.pick(['', 'a', 'é€', 'abc', 'four', 'depots', 'eight ch']),
    hex: (text, slips) => data(Buffer.from(text).toString('hex'), { isText: true }, slips),
  }),
  opaque(name, dice) {
    const [length, isFixed] = [1 + dice.below(8), dice.below(2) === 0];
    return {
      definition: `typedef opaque ${name}${isFixed ? `[${length}]` : `<${length}>`};`,
      random: () => 'c0ffee1badf00d42'.slice(0, 2 * (isFixed ? length : dice.below(length + 1))),
      hex: (hex, slips) => data(hex, { isFixed }, slips),
    };
  },
  array(name, dice, inner) {
    const [item, length, isFixed] = [inner(), 1 + dice.below(3), dice.below(3) === 0];
    return {
      definition: `typedef ${item.text} ${name}${isFixed ? `[${length}]` : '<>'};`,
      random: () => dice.many(isFixed ? length : dice.below(4), () => item.random(dice)),
      hex(items, slips) {
        const body = items.map((one) => item.hex(one, slips)).join('');
        if (isFixed) return (slips('remove-length') ? word(length) : '') + body;
        return number(word(slips('count-items') ? body.length / 2 : items.length), slips) + body;
      },
    };
  },
  optional(name, dice, inner) {
    const held = inner();
    return {
      definition: `typedef ${held.text} *${name};`,
      random: () => (dice.below(3) ? [held.random(dice)] : []),
      hex: (some, slips) =>
        (slips('add-flag') ? '' : number(word(some.length), slips)) +
        some.map((one) => held.hex(one, slips)).join(''),
    };
  },
  list(name, dice, inner) {
    const held = inner();
    const flag = (value, slips) => number(word(value), slips);
    return {
      definition: `struct ${name}_n { ${held.text} it; ${name} next; }; typedef ${name}_n *${name};`,
      random: () => dice.many(dice.below(3), () => held.random(dice)),
      hex: (items, slips) =>
        items.map((one) => flag(1, slips) + held.hex(one, slips)).join('') + flag(0, slips),
    };
  },
  union(name, dice, inner) {
    const arm = inner();
    return {
      definition: `union ${name} switch (hue k) { case RED: ${arm.text} it; case BLUE: void; };`,
      random: () => (dice.below(3) ? [arm.random(dice)] : []),
      hex: (some, slips) =>
        some.length
          ? number(word(3), slips) + arm.hex(some[0], slips)
          : number(word(70_000), slips),
    };
  },
};

/** A spec whose type `t` is a struct, one value of it, and `encode(mistake, field)` for that value. */
export function randomCase(dice) {
  const definitions = ['enum hue { RED = 3, GREEN = -1, BLUE = 70000 };'];
  let count = 0;
  const randomType = (levels) => {
    if (dice.below(3) === 0) return dice.pick(SCALARS);
    const text = `n${count++}`;
    const build = dice.pick(levels ? Object.values(BUILDERS) : [BUILDERS.string, BUILDERS.opaque]);
    const model = { text, ...build(text, dice, () => randomType(levels - 1)) };
    definitions.push(model.definition);
    return model;
  };
  const fields = dice.many(1 + dice.below(5), () => randomType(2));
  const values = fields.map((field) => field.random(dice));
  const body = fields.map(({ text }, i) => `${text} f${i};`).join(' ');
  const encode = (mistake?, only?) => {
    const hex = fields
      .map((field, i) => field.hex(values[i], (name) => name === mistake && (only ?? i) === i))
      .join('');
    return mistake === 'swap-each-word' ? hex.replace(/.{8}/g, reversed) : hex;
  };
  return { spec: `${definitions.join('\n')}\nstruct t { ${body} };`, fields, encode };
}
