import { plural } from '@xdray/codec/text';
import type { Lesson } from './lesson.ts';

export const unions: Lesson = {
  text: 'A union is one of several things. Its first word, the discriminant, says which, and only that arm follows. Unlike a union in C, it keeps no room for the other arms, so its size changes with the choice. A `void` arm takes no bytes.',
  task: 'Choose the arm that makes this `address` exactly 12 bytes.',
  hint: 'Select `kind` and press Enter to choose. The discriminant itself takes 4 of the 12.',
  moral:
    '4 for the discriminant and 8 for the hyper. Without the spec, a reader could not even skip it.',
  spec: `enum family {
    NOWHERE = 0,
    IPV4    = 1,
    IPV6    = 2,
    DEVICE  = 3
};

union address switch (family kind) {
case NOWHERE:
    void;
case IPV4:
    opaque v4[4];
case IPV6:
    opaque v6[16];
case DEVICE:
    unsigned hyper id;
};
`,
  type: 'address',
  hex: '00000001 c0000201',
  selection: [],
  objection: ({ size, at }) =>
    size === 12
      ? undefined
      : `With \`${at<string>('kind')}\` it is 4 + ${size - 4} = ${size} bytes. Look for an arm of 8.`,
};

export const optionals: Lesson = {
  text: 'A `*` looks like a pointer, but no address is sent. It is a flag word: 1 and then the value, or 0 and nothing more. So even an absent field costs four bytes.',
  task: 'Make this `limits` exactly 16 bytes, by choosing which fields are present.',
  hint: 'The two flags always take 8 bytes. Tick an absent field to make it present; select a present one and press Delete to drop it.',
  moral: '4 for the absent `files`, and 4 + 8 for `bytes`. An optional is a union on a bool.',
  spec: `struct limits {
    unsigned int *files;
    unsigned hyper *bytes;
};
`,
  type: 'limits',
  hex: '00000001 000003e8 00000000',
  selection: ['files'],
  objection: ({ size }) =>
    size === 16
      ? undefined
      : `It is ${size} bytes: 8 of flags and ${size - 8} of values. The values need to come to 8.`,
};

export const linkedLists: Lesson = {
  text: 'A struct that ends in an optional of itself is a linked list: a flag of 1 before each entry, and a 0 after the last. There is no count, so a sender can begin before it knows how many there are. NFS lists directories this way. The tree shows the entries as items.',
  task: 'A stop is missing. Make the `line` call at 10, 20 and 30, in that order.',
  hint: 'Select `[0]` and press + to insert an entry after it, then edit its `number`.',
  moral:
    'The new entry is a flag and a word. No other byte changed, as there is no count to update.',
  spec: `struct stop {
    unsigned int number;
    stop *next;
};

struct line {
    stop *stops;
};
`,
  type: 'line',
  hex: '00000001 0000000a 00000001 0000001e 00000000',
  selection: ['stops'],
  objection({ at }) {
    const stops = at<{ number: number }[]>('stops').map(({ number }) => number);
    if (stops.length !== 3) return `The list has ${plural(stops.length, 'stop')}, and needs three.`;
    return stops.join() === '10,20,30' ? undefined : `The line calls at ${stops.join(', ')}.`;
  },
};
