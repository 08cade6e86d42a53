export const MIB = 2 ** 20;

/** Ordinary definitions, with spaces after them, of exactly this many bytes. */
export function specOfSize(size, prefix = 'item') {
  const definitions = [];
  for (let i = 0, length = 0; length < size - 200; i++) {
    definitions.push(
      `/* Number ${i}. */\nstruct ${prefix}${i} {\n    unsigned int identifier;\n    string description<255>;\n    opaque checksum[16];\n};\n\n`,
    );
    length += definitions[i].length;
  }
  return definitions.join('').padEnd(size);
}

export const PCAP_HEADER = Buffer.from('d4c3b2a1020004000000000000000000ffff000001000000', 'hex');

/** The size of `EMPTY_FRAME`, a pcap record of zeros. */
export const FRAME = 1 << 17;
export const EMPTY_FRAME = Buffer.alloc(FRAME);
for (const at of [8, 12]) EMPTY_FRAME.writeUInt32LE(FRAME - 16, at);
