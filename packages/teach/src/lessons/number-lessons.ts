import { bytesToHex, formatCount } from '@xdray/codec/text';
import type { Lesson } from './lesson.ts';

export const integers: Lesson = {
  text: 'XDR writes everything in words of four bytes. An integer takes one word, most significant byte first, so `00 00 01 02` is 1 × 256 + 2. Most processors keep their integers the other way round, and a program that sends its memory as it is gets this wrong.',
  task: 'This sensor’s `serial` is 300, but it was sent backwards. Repair it, and leave `channel` alone.',
  hint: 'Reverse the first four bytes in the Bytes box, or double-click `serial` in the tree, type 300 and watch the bytes.',
  moral: '`00 00 01 2c` is 1 × 256 + 44, on every machine that reads it.',
  spec: `struct sensor {
    unsigned int serial;
    unsigned int channel;
};
`,
  type: 'sensor',
  hex: '2c010000 00000102',
  selection: ['serial'],
  objection({ at }) {
    const serial = at<number>('serial');
    if (serial !== 300)
      return `\`serial\` reads as ${formatCount(serial)}. For 300, the small end \`2c\` has to come last.`;
    return at('channel') === 258 ? undefined : '`channel` was right as it was: put 258 back.';
  },
};

export const negativeNumbers: Lesson = {
  text: 'An `int` has no separate minus sign. When its top bit is set, you read the word as unsigned and take 2³² away: this is two’s complement. So −1 is `ff ff ff ff`, and each step down from there takes one off the last byte.',
  task: 'Find the `metres` whose bytes are `ff ff ff 00`.',
  hint: 'Double-click `metres` and try −2, then −16. How many steps down is `00` from `ff`, which is −1?',
  moral: '4,294,967,040 − 2³² = −256. Only the spec says whether a word is signed.',
  spec: `struct altitude {
    int metres;  /* below sea level if negative */
};
`,
  type: 'altitude',
  hex: 'ffffffff',
  selection: ['metres'],
  objection({ root, at }) {
    const metres = at<number>('metres');
    if (metres === -256) return undefined;
    const advice =
      metres >= 0
        ? 'The top bit must be set, so go below zero.'
        : `Go ${metres > -256 ? 'lower' : 'higher'}.`;
    return `${metres} is \`${bytesToHex(root.bytes)}\`. ${advice}`;
  },
};

export const floats: Lesson = {
  text: 'A `float` packs three things into one word: a sign, an exponent with 127 added to it, and the fraction that follows “1.” in binary. Doubling a number only adds one to its exponent. The strip below takes the word apart, and the Diagram view draws its bits.',
  task: 'Keep the fraction as it is, but make the sign 1 and the exponent 130.',
  hint: 'The value is 1.5 × 2⁰ now. An exponent of 130 means 2³, and a sign of 1 means negative.',
  moral: '−1.5 × 2³ = −12, and the 23 bits of the fraction did not change.',
  spec: `struct amplifier {
    float gain;
};
`,
  type: 'amplifier',
  hex: '3fc00000',
  selection: ['gain'],
  objection({ root }) {
    const word = parseInt(bytesToHex(root.bytes), 16);
    const exponent = (word >>> 23) & 0xff;
    if ((word & 0x7f_ffff) !== 0x40_0000)
      return 'The fraction has changed. It stays the same only for 1.5 times a power of two.';
    if (exponent !== 130)
      return `The exponent is ${exponent}. ${exponent < 130 ? 'Double' : 'Halve'} the number to move it by one.`;
    return word >>> 31 ? undefined : 'The exponent is right, but the sign is still 0.';
  },
};

export const enums: Lesson = {
  text: 'An enum is sent as a plain `int`: the names live only in the spec, and the numbers need not be consecutive. A `bool` is an enum of 0 and 1, so it takes a whole word too. A number that no member has is not valid.',
  task: 'Someone sent a member’s position, 3, in place of its value. Choose the member that is sent as `00 00 00 10`, and make `urgent` true.',
  hint: 'The bytes are in hex, so `10` is sixteen. Select `level`, press Enter and pick from the list.',
  moral: 'Neither `FAULT` nor `true` is anywhere in the bytes: only 16 and 1.',
  spec: `enum severity {
    NOTE    = 1,
    WARNING = 4,
    ALERT   = 10,
    FAULT   = 16
};

struct alarm {
    severity level;
    bool urgent;
};
`,
  type: 'alarm',
  hex: '00000003 00000000',
  selection: ['level'],
  objection({ root, at }) {
    const level = at<string>('level');
    if (level !== 'FAULT')
      return `\`${level}\` is sent as \`${bytesToHex(root.bytes, 0, 4)}\`. Remember that the bytes are in hex.`;
    return at('urgent') ? undefined : '`level` is right, but `urgent` is still false.';
  },
};
