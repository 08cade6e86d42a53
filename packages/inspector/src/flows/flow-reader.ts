import {
  createFramer,
  MAX_FOUND_LENGTH,
  type Framer,
  type Framing,
  type Measure,
} from '@xdray/capture';
import type { XdrType } from '@xdray/codec';
import { measureMessage } from '@xdray/document';
import { requireType, type ActiveSpec } from '../active-spec.ts';
import { LIKELY, SURE } from '../detect/confidence.ts';
import { flowTitle, type FlowId, type FlowRule, type Side } from './flow.ts';
import { SpecTypes, type Body } from './spec-types.ts';

// A damaged length would otherwise swallow the rest of the stream.
const LONGEST_DAMAGED = 2 ** 16;
const ANY_WORD = 0x5a3c9617;

/** Cuts what one side of a flow sends into messages, and gives each its type. */
export class FlowReader {
  readonly framer: Framer;
  /** The offset of the value in a message as the framer gives it. */
  readonly start: number;
  readonly #spec: SpecTypes;
  readonly #seen: readonly XdrType[];
  /** The sample is only the start of the flow, so other types may yet come. */
  readonly #unseen: readonly XdrType[];
  /** Those seen, and the few others that are worth looking for along a stream. */
  readonly #expected: readonly XdrType[];

  constructor(activeSpec: ActiveSpec, flow: FlowId, rule: FlowRule, side: Side) {
    this.#spec = new SpecTypes(activeSpec);
    this.#seen = rule.types[side].map((name) => requireType(activeSpec, name));
    this.#unseen = rule.isTypeChosen ? [] : this.#spec.all.filter((t) => !this.#seen.includes(t));
    this.#expected = [
      ...new Set([...this.#seen, ...(rule.isTypeChosen ? [] : this.#spec.outermost)]),
    ];
    const framing = this.#framingOf(flow, rule);
    this.start = framing.kind === 'record-marks' ? 0 : rule.start;
    this.framer = {
      ...createFramer(framing, (bytes) => this.#looksLikeStart(framing, bytes)),
      connectionName: `a connection to ${flowTitle(flow)}`,
      ports: [flow.port],
    };
  }

  /** For a message that no type fits, the closest of those seen, so that its fault is shown. */
  typeOf(body: Body): XdrType | undefined {
    const spec = this.#spec;
    if (body.bytes.length === 0) return undefined;
    const fitting = this.#seen.filter((type) => spec.fits(type, body));
    if (fitting.length === 1) return fitting[0];
    if (fitting.length > 1) return spec.closest(fitting, body.bytes)!.type;
    const damaged = spec.closest(this.#seen, body.bytes);
    const other = spec.closest(
      this.#unseen.filter((type) => spec.fits(type, body)),
      body.bytes,
    );
    const isLikely = other && (other.score > LIKELY || (damaged && spec.isOutermost(other.type)));
    const isOther = isLikely && other.score > (damaged?.score ?? -Infinity);
    return (isOther ? other : damaged)?.type;
  }

  #framingOf({ transport }: FlowId, { framing, lengthAt }: FlowRule): Framing {
    if (transport === 'udp') return { kind: 'datagram' };
    if (framing === 'records') return { kind: 'record-marks' };
    if (framing === 'values') {
      // A type that may begin with any word is looked for only if it was seen.
      const sought = this.#expected.filter(
        (type) => this.#seen.includes(type) || !this.#spec.mayBegin(type, ANY_WORD),
      );
      const mayBegin = (word: number): boolean =>
        sought.some((type) => this.#spec.mayBegin(type, word));
      return { kind: 'values', measure: (bytes) => this.#measure(bytes), mayBegin };
    }
    return { kind: 'length', counts: framing === 'length' ? 'whole' : 'rest', offset: lengthAt };
  }

  /** A type that was not seen has to prove itself. */
  #isCredible(type: XdrType, bytes: Uint8Array): boolean {
    return this.#seen.includes(type) || this.#spec.evidence(type, bytes) >= SURE;
  }

  #measure(stream: Uint8Array): Measure {
    const spec = this.#spec;
    const best = spec.bestLeading(this.#expected, stream);
    if (best && this.#isCredible(best.type, stream.subarray(0, Number(best.size) || undefined)))
      return best.size;
    const seen = best && spec.bestLeading(this.#seen, stream);
    if (seen) return seen.size;
    return this.#measureDamaged(stream);
  }

  /** A value with a fault may still tell where it ends. It is believed if a sound one can follow. */
  #measureDamaged(stream: Uint8Array): Measure {
    const spec = this.#spec;
    const sizes = this.#seen.map((type) => measureMessage(type, stream, spec.lenses));
    const isFollowed = (size: Measure): boolean =>
      typeof size === 'number' &&
      (size === stream.length || spec.leading(this.#seen, stream.subarray(size)).length > 0);
    const mayCome = sizes.includes('incomplete') && stream.length < LONGEST_DAMAGED;
    return sizes.find(isFollowed) ?? (mayCome ? 'incomplete' : 'invalid');
  }

  #looksLikeStart({ kind }: Framing, bytes: Uint8Array): boolean | 'incomplete' {
    if (kind === 'datagram') return true;
    // With no type to go by, only the lengths can tell.
    if (this.#seen.length === 0) return kind !== 'values' && bytes.length <= MAX_FOUND_LENGTH;
    const value = bytes.subarray(this.start);
    const fits = (isCut: boolean): boolean =>
      this.#expected.some(
        (type) => this.#spec.fits(type, { bytes: value, isCut }) && this.#isCredible(type, value),
      );
    return fits(false) || ((value.length === 0 || fits(true)) && 'incomplete');
  }
}
