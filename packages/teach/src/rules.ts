import type { Shape } from '@xdray/codec/schema';

export interface Rule {
  /** With no full stop, since the arithmetic follows. */
  readonly text: string;
  readonly source?: { readonly rfc: number; readonly section: string };
}

const xdr = (section: string, text: string): Rule => ({ text, source: { rfc: 4506, section } });
const marking = (text: string): Rule => ({ text, source: { rfc: 5531, section: '11' } });
const floating = (section: string, name: string, exponent: number, fraction: number): Rule =>
  xdr(section, `A ${name} is a sign bit, ${exponent} bits of exponent and ${fraction} of fraction`);

export const RULES = {
  int: xdr('4.1', 'An int is 4 bytes in two’s complement, most significant first'),
  uint: xdr('4.2', 'An unsigned int is 4 bytes, most significant first'),
  enum: xdr('4.3', 'An enum is sent as an int, and only the spec knows the names'),
  bool: xdr('4.4', 'A bool takes a whole word, 0 for false and 1 for true'),
  hyper: xdr('4.5', 'A hyper is 8 bytes in two’s complement, high word first'),
  uhyper: xdr('4.5', 'An unsigned hyper is 8 bytes, high word first'),
  float: floating('4.6', 'float', 8, 23),
  double: floating('4.7', 'double', 11, 52),
  quadruple: floating('4.8', 'quadruple', 15, 112),
  fixedOpaque: xdr(
    '4.9',
    'A fixed opaque sends no length, only its bytes and zeros up to a multiple of four',
  ),
  opaque: xdr(
    '4.10',
    'An opaque is a 4-byte length, then its bytes, then zeros up to a multiple of four',
  ),
  string: xdr(
    '4.11',
    'A string is a 4-byte length, then its bytes, then zeros up to a multiple of four',
  ),
  fixedArray: xdr('4.12', 'A fixed array sends no count, only its items in order'),
  array: xdr('4.13', 'An array is a 4-byte count of items, then the items'),
  struct: xdr('4.14', 'A struct is its fields in order, with no names or lengths between them'),
  union: xdr('4.15', 'A union is a 4-byte discriminant, then only the arm that it selects'),
  discriminant: xdr('4.15', 'A discriminant is the word that says which arm of a union follows'),
  void: xdr('4.16', 'Void takes no bytes'),
  optional: xdr('4.19', 'An optional is a 4-byte flag, then the value only if the flag is 1'),
  list: xdr('4.19', 'A linked list has a flag of 1 before each entry and a flag of 0 at the end'),
  undefined: { text: 'XDR sends no types, so bytes can only be read as far as the spec goes' },
  unread: xdr('3', 'XDR is written in 4-byte words that do not say what they are'),
  mark: marking('A record mark is one bit for “last fragment” and 31 bits of length'),
  record: marking('A record is one or more fragments, each after a 4-byte mark'),
  stream: { text: 'In a stream each member begins where the one before it ends' },
  group: { text: 'These parts lie one after another' },
  raw: { text: 'This part is not read as XDR' },
} satisfies Record<string, Rule>;

export function ruleFor(shape: Shape): Rule {
  if (shape.kind === 'opaque' && shape.fixed) return RULES.fixedOpaque;
  if (shape.kind === 'array' && shape.fixed) return RULES.fixedArray;
  return RULES[shape.kind];
}
