// Random specs and messages, framed each way and cut into random segments.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { fromHex, toHex } from '../../../../test-support/bytes.ts';
import { fuzzRuns } from '../../../../test-support/fuzz.ts';
import { diceOf, randomSpec } from '../../../../test-support/model.ts';
import { concat, pcap, words } from '../../../capture/test/build-capture.ts';
import { datagrams, FRAME, handshake, listed, segments, SERVER } from './support.ts';

const check = (property) =>
  fc.assert(
    fc.asyncProperty(fc.gen(), (gen) => property(diceOf(gen))),
    { ...fuzzRuns(25), endOnFailure: true },
  );

/** Two types of message around a random one, told apart as a protocol's are: by a first word. */
function randomProtocol(dice) {
  const { model, spec } = randomSpec(dice);
  const messages = dice.many(8 + dice.below(12), (i) =>
    dice.below(3)
      ? { type: 'put', hex: toHex(words(301, i)) + model.hex(model.random(dice)) }
      : { type: 'note', hex: toHex(concat(words(302, 4), Buffer.from(`n${100 + i}`))) },
  );
  const own = `
    enum put_tag { PUT = 301 };   struct put { put_tag tag; unsigned serial; t value; };
    enum note_tag { NOTE = 302 }; struct note { note_tag tag; string text<>; };`;
  return { spec: spec + own, messages };
}

function randomSegments(stream, dice) {
  const most = dice.pick([7, 40, 400]);
  const pieces = [];
  for (let at = 0; at < stream.length;)
    pieces.push(stream.subarray(at, (at += 1 + dice.below(most))));
  return segments(pieces);
}

function framed(framing, messages, dice) {
  const fragment = dice.pick([undefined, 12, 30]);
  return messages.map(({ hex }) => FRAME[framing](fromHex(hex), fragment));
}

/** On TCP, some segments come late and some twice. */
function captureOf(framing, messages, dice) {
  const pieces = framed(framing, messages, dice);
  if (framing === 'single') return datagrams(pieces);
  const frames = randomSegments(concat(pieces), dice);
  const at = dice.below(frames.length);
  frames.splice(at + 1 + dice.below(3), 0, ...frames.splice(at, 1));
  frames.splice(dice.below(frames.length), 0, dice.pick(frames));
  return [...handshake(), ...frames];
}

const sorted = (messages) => messages.map(({ type, hex }) => `${type} ${hex}`).sort();

describe.each(Object.keys(FRAME))('framed as %s', (framing) => {
  test('the messages come back from the spec alone', () =>
    check(async (dice) => {
      const { spec, messages } = randomProtocol(dice);
      const { rows, rule } = await listed(captureOf(framing, messages, dice), spec);
      expect(rule?.framing).toBe(framing);
      expect(sorted(rows)).toEqual(sorted(messages));
      expect(rows.flatMap(({ problems }) => problems)).toEqual([]);
    }));

  test('values of any type come back when type and framing are chosen', () =>
    check(async (dice) => {
      const { model, spec } = randomSpec(dice);
      const messages = dice
        .many(1 + dice.below(8), () => ({ type: 't', hex: model.hex(model.random(dice)) }))
        .filter(({ hex }) => hex);
      fc.pre(messages.length > 0);
      const choice = { port: SERVER.port, framing, type: 't' };
      const { rows } = await listed(captureOf(framing, messages, dice), spec, [choice]);
      expect(sorted(rows)).toEqual(sorted(messages));
    }));

  test.skipIf(framing === 'single')('after a late start, all that is whole comes back', () =>
    check(async (dice) => {
      const { spec, messages } = randomProtocol(dice);
      const pieces = framed(framing, messages, dice);
      const stream = concat(pieces).subarray(1 + dice.below(pieces[0].length - 1));
      const { rows } = await listed(randomSegments(stream, dice), spec);
      // What there is of the first may be listed too, as whatever it looks like.
      expect(sorted(rows.slice(1 - messages.length))).toEqual(sorted(messages.slice(1)));
    }),
  );

  test('damage anywhere in the capture is no crash', () =>
    check(async (dice) => {
      const { spec, messages } = randomProtocol(dice);
      const file = pcap(captureOf(framing, messages, dice));
      for (let i = 0; i < 12; i++) file[24 + dice.below(file.length - 24)] = dice.below(256);
      const { rows } = await listed(file, spec);
      expect(rows.map(({ index }) => index)).toEqual([...rows.keys()]);
    }));
});
