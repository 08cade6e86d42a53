// Tries each framing on the sample of a flow, and keeps the one that the spec explains best.
import type { Service } from '@xdray/capture';
import type { XdrType } from '@xdray/codec';
import { ruleFor } from '@xdray/document';
import { firstShape } from './first-word.ts';
import { countWithRepeats, fitTypes, type TypeFit } from './fit-types.ts';
import { framingsFor, type FlowFraming, type FlowLayout, type Side } from './flow.ts';
import {
  cutterFor,
  runsOf,
  shuffled,
  splitDatagrams,
  splitStreams,
  type Cutter,
  type Run,
  type Split,
} from './samples.ts';
import { MOST_UNFRAMED, type SpecTypes } from './spec-types.ts';

export interface SideFit {
  readonly split: Split;
  readonly types: readonly TypeFit[];
  /** The part of the sample that the types explain. */
  readonly share: number;
  /** In bits: the odds against chance, and what they would be by the checked words alone. */
  readonly score: number;
  readonly evidence: number;
}

export interface FlowFit extends Record<Side, SideFit> {
  readonly layout: FlowLayout;
}

/** In bits: for a length that leads to the next one, and against each place where none does. */
const RIGHT_LENGTH = 6;
const LOST_STEP = 6;
const CERTAIN_FRAMING = 32;
const MOST_FOR_FRAMING = 64;
export const NEARLY_ALL = 0.9;
const PATIENCE = 1024;

const sum = (numbers: readonly number[]): number => numbers.reduce((a, b) => a + b, 0);

function bestBy<T>(items: readonly T[], meritOf: (item: T) => number): T | undefined {
  const merits = items.map(meritOf);
  return items[merits.indexOf(Math.max(...merits))];
}

function sideFit(spec: SpecTypes, candidates: readonly XdrType[], split: Split): SideFit {
  const types = fitTypes(spec, candidates, split.samples);
  const count = sum(types.map(({ samples }) => samples.length));
  return {
    split,
    types,
    share: (split.share * count) / split.samples.length || 0,
    score: sum(types.map(({ guess }) => guess.score)),
    evidence: sum(types.map(({ guess }) => guess.prior + guess.evidence)),
  };
}

const costOfBreaks = ({ breaks }: Split): number => LOST_STEP * Math.log2(1 + breaks);

/** A reading that leaves some of the bytes unexplained may have picked out what suits it. */
const meritOf = ({ score, share, split }: SideFit, more = 0): number =>
  Math.max(score + more - costOfBreaks(split), 0) * share ** 2 + share / 100;

function fitValues(spec: SpecTypes, runs: readonly Run[]): SideFit {
  const first = runs[0]?.bytes ?? new Uint8Array(0);
  const opening = spec
    .leading(spec.all, first)
    .map(({ type, size }) => spec.weigh(type, [first.subarray(0, Number(size) || undefined)]))
    .sort((a, b) => b.prior + b.evidence - a.prior - a.evidence)
    .map(({ type }) => type);
  const likely = [...new Set([spec.all, opening].flatMap((all) => all.slice(0, MOST_UNFRAMED)))];
  const fitOf = (types: readonly XdrType[]): SideFit => {
    const cut: Cutter = ({ bytes, ends }, at) => {
      const found = spec.bestLeading(types, bytes.subarray(at), (size) => ends.has(at + size));
      const end = found?.size === 'incomplete' ? Infinity : at + (found?.size ?? 0);
      return found && { end, body: () => bytes.subarray(at, end) };
    };
    const split = (some: readonly Run[]): Split =>
      splitStreams(some, cut, { patience: PATIENCE, isByType: true });
    const fit = sideFit(spec, types, split(runs));
    if (fit.evidence <= 0) return fit;
    // A type that also reads the same words in another order has proved nothing by reading them.
    const [real, other] = [fit.split, split(runs.map(shuffled))];
    const isChance =
      other.samples.length > real.samples.length / 2 &&
      other.share > real.share / 2 &&
      other.breaks < 2 * real.breaks + 2;
    if (isChance) return { ...fit, score: fit.score - fit.evidence, evidence: 0 };
    // Only what fits is picked out after each break.
    return { ...fit, evidence: fit.evidence - costOfBreaks(real) };
  };
  const sets = [...likely.map((type) => [type]), spec.outermost];
  const best = bestBy(sets.map(fitOf), (fit) => meritOf(fit))!;
  if (best.share > NEARLY_ALL) return best;
  // Any message is also a run of its own parts, so a mixture that has parts in it proves less.
  const mixed = fitOf(likely);
  const doubted = { ...mixed, score: mixed.score / 2, evidence: mixed.evidence / 2 };
  return meritOf(doubted) > meritOf(best) ? doubted : best;
}

/** Each place that a framing's length may have, with the types that can then follow. */
function layoutsOf(spec: SpecTypes, framing: FlowFraming): [FlowLayout, readonly XdrType[]][] {
  const at = (lengthAt: number, start: number): FlowLayout => ({ framing, lengthAt, start });
  if (framing === 'single' || framing === 'values') return [[at(0, 0), spec.all]];
  if (framing === 'records') return [[at(0, 4), spec.all]];
  const counts = framing === 'length' ? 'whole' : 'rest';
  const offsetOf = (type: XdrType): number | undefined => {
    const length = ruleFor(spec.lenses, type)?.length;
    if (length) return length.counts === counts ? length.offset : undefined;
    return ['int', 'uint'].includes(firstShape(type).kind) ? 0 : undefined;
  };
  const offsets = new Set(spec.all.flatMap((type) => offsetOf(type) ?? []));
  return [
    [at(0, 4), spec.all],
    ...Array.from(offsets, (offset): [FlowLayout, XdrType[]] => [
      at(offset, 0),
      spec.all.filter((type) => offsetOf(type) === offset),
    ]),
  ];
}

/** What the lengths or marks prove by themselves, in bits. */
export function framingBits({ layout: { framing }, client, server }: FlowFit): number {
  if (framing === 'single' || framing === 'values') return 0;
  const bitsOf = ({ split: { samples, share, breaks } }: SideFit): number =>
    (countWithRepeats(samples, () => RIGHT_LENGTH) * share ** 2) / (1 + breaks);
  return Math.min(bitsOf(client) + bitsOf(server), MOST_FOR_FRAMING);
}

/** With no type that fits, it still gives the framing whose lengths add up best. */
export function fitFlow(spec: SpecTypes, service: Service, chosen?: FlowFraming): FlowFit {
  const runs = { client: runsOf(service, 'client'), server: runsOf(service, 'server') };
  const split = service.transport === 'udp' ? splitDatagrams : splitStreams;
  const fits = (chosen ? [chosen] : framingsFor(service.transport))
    .flatMap((framing) => layoutsOf(spec, framing))
    .map(([layout, types]): FlowFit => {
      const fitSide = (side: Side): SideFit =>
        layout.framing === 'values'
          ? fitValues(spec, runs[side])
          : sideFit(spec, types, split(runs[side], cutterFor(layout)));
      return { layout, client: fitSide('client'), server: fitSide('server') };
    });
  // Lengths that add up all through a flow are no accident, so values must end where they say.
  const framed = fits.find(
    (fit) =>
      framingBits(fit) >= CERTAIN_FRAMING &&
      fit.client.split.breaks + fit.server.split.breaks === 0,
  );
  const countOf = ({ client, server }: FlowFit): number =>
    client.split.samples.length + server.split.samples.length;
  const agrees = (fit: FlowFit): boolean =>
    !framed || fit.layout.framing !== 'values' || Math.abs(countOf(fit) - countOf(framed)) <= 2;
  return bestBy(fits.filter(agrees), (fit) => {
    const bits = framingBits(fit);
    // Lengths that add up count even with no type, so that a type that fits by chance does not win.
    return meritOf(fit.client, bits / 2) + meritOf(fit.server, bits / 2) + bits / 2;
  })!;
}
