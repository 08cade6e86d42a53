import { analyseSpec } from '@xdray/codec/spec';
import { describe, expect, test } from 'vitest';
import { corpusSpec, hasCorpus } from '../../../test-support/corpus.ts';
import { hoverAt } from '../src/hover.ts';
import { outline } from '../src/symbols.ts';

describe.skipIf(!hasCorpus)('in real specs', () => {
  // The sizes are those of RFC 1813: 21 words of attributes, and a length and up to 64 bytes.
  test.each([
    ['fattr3', '84 bytes on the wire'],
    ['post_op_attr', '4 to 88 bytes on the wire'],
    ['nfs_fh3', '4 to 68 bytes on the wire'],
  ])('the outline finds %s, and its hover says %s', (name, size) => {
    const files = corpusSpec('nfs3');
    const analysis = analyseSpec(files);
    const [{ place }] = outline(analysis, 'nfs.x', name);
    expect(hoverAt(analysis, files, place).markdown[0]).toContain(`**${size}`);
  });
});
