import type { ArrayStyle, Base64Style, HexStyle } from './types.ts';

const hex: HexStyle = {
  form: 'hex',
  upper: false,
  prefix: '',
  group: 0,
  open: '',
  close: '',
  separator: '',
  lineBreak: '\n',
  perLine: 0,
};

const hexWords: HexStyle = { ...hex, group: 4, separator: ' ' };

const base64: Base64Style = {
  form: 'base64',
  urlSafe: false,
  padded: true,
  percentEncoded: false,
  wrap: 0,
};

const cArray: ArrayStyle = {
  form: 'array',
  radix: 16,
  prefix: '0x',
  digits: 2,
  upper: false,
  signed: false,
  cast: '',
  open: 'unsigned char data[<count>] = {\n  ',
  close: '\n};',
  separator: ', ',
  lineBreak: ',\n  ',
  perLine: 12,
};

export const STYLES = { hex, hexWords, base64, cArray };
