// How often a mistake is named for real payloads that have it, and for those damaged in other ways.
import { inspect } from '@xdray/codec';
import { layOut } from '@xdray/codec/layout';
import { sameBytes } from '@xdray/input';
import { loadProtocol } from '@xdray/protocols';
import { MISTAKE_NAMES } from '@xdray/teach';
import { beforeAll, describe, expect, test } from 'vitest';
import { hasCorpus } from '../../../test-support/corpus.ts';
import { payloads } from '../../protocols/test/stellar/support.ts';
import { makeMistake } from '../../teach/src/mistakes/make.ts';
import { builtInSpec, findType } from '../src/active-spec.ts';
import { findFixes } from '../src/fixes/find-fixes.ts';

describe.skipIf(!hasCorpus)('real Stellar payloads', () => {
  let activeSpec;
  let samples;

  beforeAll(async () => {
    activeSpec = builtInSpec(await loadProtocol('stellar'));
    samples = payloads
      .map(({ type, bytes }) => ({ name: type, bytes }))
      .filter(({ bytes }) => bytes.length >= 8 && bytes.length <= 4096);
  });

  /** The mistakes named for each trial whose bytes do not decode. */
  const outcomes = (trials) =>
    trials
      .filter(({ name, bytes }) => inspect(findType(activeSpec, name), bytes).problems.length > 0)
      .map((trial) => {
        const view = { type: trial.name, framing: 'single', start: 0 };
        const fixes = findFixes(activeSpec, trial.bytes, view, true);
        return { ...trial, fixes, named: fixes.filter(({ contrasts }) => contrasts) };
      });

  test('with a mistake have it named', () => {
    const all = outcomes(
      samples.flatMap(({ name, bytes }) => {
        const layout = layOut(findType(activeSpec, name), bytes, undefined);
        return MISTAKE_NAMES.filter((mistake) => mistake !== 'correct-length').map((mistake) => ({
          name,
          mistake,
          right: bytes,
          bytes: makeMistake(layout, mistake),
        }));
      }),
    );
    const missed = all.filter(
      ({ named, mistake, right }) =>
        !named.some(({ name, bytes }) => name === mistake || sameBytes(bytes, right)),
    );
    console.info(`named: ${all.length - missed.length} of ${all.length}`);
    expect(missed.length).toBeLessThan(all.length / 50);
  });

  test.each([
    [
      'cut at a word',
      ({ bytes }, i) => ({ bytes: bytes.subarray(0, ((i * 28) % bytes.length) & ~3) }),
    ],
    ['cut anywhere', ({ bytes }, i) => ({ bytes: bytes.subarray(0, (i * 37) % bytes.length) })],
    ['with a changed byte', ({ bytes }, i) => ({ bytes: bytes.with((i * 37) % bytes.length, 9) })],
    ['read as another type', (_, i) => ({ name: samples[(i * 37 + 100) % samples.length].name })],
  ])('%s are seldom said to have one', (title, damage) => {
    const all = outcomes(
      [...samples, ...samples, ...samples].map((sample, i) => ({
        ...sample,
        ...damage(sample, i),
      })),
    );
    // A changed byte in a length does make it wrong.
    const blamed = all.filter(({ named }) => named.some(({ kind }) => kind === 'mistake'));
    console.info(`${title}: ${blamed.length} blamed of ${all.length}`);
    expect(blamed.length).toBeLessThan(all.length / 50);
  });
});
