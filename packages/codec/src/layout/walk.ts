import { LIMITS } from '../limits.ts';
import { choose, fallbackOf } from './choices.ts';
import * as store from './nodes.ts';
import { readWord } from './nodes.ts';
import type { Op, OP_BITS } from './ops.ts';
import { FINISH_STEP, type CLOSE_STEP, type Compiled, type ROW } from './table.ts';

export type FaultCode =
  | 'truncated'
  | 'count-too-large'
  | 'no-arm'
  | 'undefined-name'
  | 'bad-flag'
  | 'too-deep'
  | 'too-many-nodes'
  | 'too-many-empty'
  | 'too-large'
  | 'unknown-enum'
  | 'bad-bool'
  | 'bad-padding'
  | 'over-bound'
  | 'left-over';

/** What the walker notes of a problem. Words and paths are worked out later, if anyone asks. */
export interface Fault {
  readonly code: FaultCode;
  readonly node: number;
  readonly offset: number;
}

export class Walk {
  nodes: Int32Array = EMPTY;
  base = 0;
  count = 0;
  /** The offset after the last byte that was read. */
  end = 0;
  /** The node at which reading had to stop, or -1. */
  broken = -1;
  faults: Fault[] | undefined = undefined;
  warningCount = 0;
  /** A count has already shown that the input is too short. */
  overshot = false;

  fault(code: FaultCode, node: number, offset: number): void {
    (this.faults ??= []).push({ code, node, offset });
  }

  warn(code: FaultCode, node: number, offset: number): void {
    if (++this.warningCount <= MOST_WARNINGS) this.fault(code, node, offset);
  }
}

const MOST_WARNINGS = 1000;

const EMPTY = new Int32Array(0);
// A count that overshoots the input by less than this may be a cut message, so its items are read.
const PLAUSIBLE_SHORTFALL = 1 << 16;

/** How many elements each open array still has, by the depth of those elements. */
const elementsDue = new Int32Array(LIMITS.depth + 2);

/** The offset of the first padding byte that is not zero, or -1. */
function dirtyPadding(bytes: Uint8Array, from: number, to: number): number {
  for (let at = from; at < to; at++) if (bytes[at] !== 0) return at;
  return -1;
}

/**
 * Reads one value from `bytes[start, limit)` in a single pass, without recursion or objects.
 * With `keep` false the nodes are only good until the next such walk.
 *
 * The open containers are their own stack: until one is closed, its END holds the step that follows
 * it and its NEXT holds its parent.
 */
export function walk(
  { table, entry }: Compiled,
  bytes: Uint8Array,
  start: number,
  limit: number,
  keep: boolean,
): Walk {
  // Spelled out, and checked by their types, because only a local constant folds into the loop:
  // bundlers turn those of a module into variables, which makes the walk three times as slow.
  // Where it is hottest, a product with NODE or ROW_SIZE is a shift, which has no test for overflow.
  const NODE: typeof store.NODE = 4;
  const TYPE: typeof store.TYPE = 0;
  const START: typeof store.START = 1;
  const END: typeof store.END = 2;
  const NEXT: typeof store.NEXT = 3;
  const BITS: typeof OP_BITS = 5;
  const MASK = (1 << BITS) - 1;
  const ROW_SIZE: typeof ROW = 4;
  const EMPTY_CONTAINER: typeof CLOSE_STEP = 1;
  const deepest = LIMITS.depth;
  const due = elementsDue;
  const { rows, steps, choices: pool } = table;
  const result = new Walk();
  store.claimNodes(result, keep);
  let count = 0;
  let at = start | 0;
  let step = (entry.id << BITS) | entry.op;
  // The innermost open container, and the step that comes next in it.
  let open = -1;
  let cursor = FINISH_STEP;
  let depth = 0;
  let emptyElements = 0;
  let stop: FaultCode | undefined;
  let stopAt = -1;

  // Growing is left to the outer loop: a call in the inner one would cost it its registers.
  reading: for (;;) {
    const { nodes, base } = result;
    // One spare node, for a union's discriminant.
    const room = nodes.length - NODE;
    for (; ; step = steps[cursor++]!) {
      const op = step & MASK;
      if (op >= (20 satisfies Op['close'])) {
        if (op === (21 satisfies Op['nextElement'])) {
          if (due[depth]!-- > 0) {
            cursor -= 2;
            continue;
          }
        } else if (op === (22 satisfies Op['nextEntry'])) {
          const flag = at + 4 > limit ? -1 : readWord(bytes, at);
          if (flag >>> 1 !== 0) {
            stop = at + 4 > limit ? 'truncated' : 'bad-flag';
            result.broken = open;
            stopAt = at;
            at = Math.min(at + 4, limit);
            break reading;
          }
          at += 4;
          if (flag === 1) {
            cursor -= 2;
            continue;
          }
        } else if (op === (23 satisfies Op['finish'])) {
          break reading;
        }
        do {
          const closing = (base + (open << 2)) | 0;
          cursor = nodes[closing + END]!;
          open = nodes[closing + NEXT]!;
          nodes[closing + END] = at;
          nodes[closing + NEXT] = count;
          depth--;
        } while (steps[cursor] === (20 satisfies Op['close']));
        continue;
      }

      const slot = (base + (count << 2)) | 0;
      if (slot >= room) break;
      const node = count++;
      const row = (step >> BITS) << 2;
      let first = rows[row]!;
      nodes[slot + TYPE] = step >> BITS;
      nodes[slot + START] = at;

      // A leaf goes on with the next step; a container breaks out to be opened.
      switch (op) {
        case 13 satisfies Op['struct']:
        case 18 satisfies Op['list']:
          break;

        case 14 satisfies Op['union']: {
          if (at + 4 > limit) break reading;
          const value = readWord(bytes, at);
          const selector = rows[row + 1]!;
          nodes[slot + NODE + TYPE] = selector >> BITS;
          nodes[slot + NODE + START] = at;
          nodes[slot + NODE + END] = at + 4;
          nodes[slot + NODE + NEXT] = ++count;
          const address = first;
          first = choose(pool, address, value);
          if (first < 0) {
            first = fallbackOf(pool, address);
            if (first < 0) {
              stop = 'no-arm';
              result.broken = node;
              at += 4;
              break reading;
            }
            const kind = selector & MASK;
            if (kind === (11 satisfies Op['bool']) && value >>> 1 !== 0)
              result.warn('bad-bool', node + 1, at);
            if (
              kind === (12 satisfies Op['enum']) &&
              choose(pool, rows[(selector >> BITS) * ROW_SIZE]!, value) < 0
            ) {
              result.warn('unknown-enum', node + 1, at);
            }
          }
          at += 4;
          break;
        }

        case 15 satisfies Op['optional']: {
          if (at + 4 > limit) break reading;
          const flag = readWord(bytes, at);
          at += 4;
          if (flag === 0) first = EMPTY_CONTAINER;
          else if (flag !== 1) {
            stop = 'bad-flag';
            break reading;
          }
          break;
        }

        case 16 satisfies Op['fixedArray']:
        case 17 satisfies Op['array']: {
          const least = rows[row + 2]!;
          let length = rows[row + 1]!;
          if (op === (17 satisfies Op['array'])) {
            if (at + 4 > limit) break reading;
            const bound = length;
            length = readWord(bytes, at) >>> 0;
            at += 4;
            const shortfall = length * least - (limit - at);
            if (shortfall > 0) {
              if (length > bound || shortfall > PLAUSIBLE_SHORTFALL) {
                stop = 'count-too-large';
                break reading;
              }
              if (!result.overshot) result.fault('count-too-large', node, at - 4);
              result.overshot = true;
            } else if (length > bound && (least > 0 || length <= LIMITS.emptyElements)) {
              result.warn('over-bound', node, at - 4);
            }
          }
          if (least === 0 && (emptyElements += length) > LIMITS.emptyElements) {
            stop = 'too-many-empty';
            break reading;
          }
          due[depth + 1] = length;
          if (length === 0) first = EMPTY_CONTAINER;
          break;
        }

        case 9 satisfies Op['opaque']:
        case 10 satisfies Op['string']: {
          if (at + 4 > limit) break reading;
          const length = readWord(bytes, at);
          if (length < 0 || length > limit - at - 4 - (-length & 3)) break reading;
          if (length > first) result.warn('over-bound', node, at);
          at += 4 + length;
          if (length & 3) {
            const dirty = dirtyPadding(bytes, at, (at += -length & 3));
            if (dirty >= 0) result.warn('bad-padding', node, dirty);
          }
          nodes[slot + END] = at;
          nodes[slot + NEXT] = count;
          continue;
        }

        case 19 satisfies Op['undefined']:
          stop = 'undefined-name';
          break reading;

        case 8 satisfies Op['fixedOpaque']:
          if (first > limit - at) break reading;
          if (rows[row + 1] !== first) {
            const dirty = dirtyPadding(bytes, at + rows[row + 1]!, at + first);
            if (dirty >= 0) result.warn('bad-padding', node, dirty);
          }
          nodes[slot + END] = at += first;
          nodes[slot + NEXT] = count;
          continue;

        case 11 satisfies Op['bool']:
        case 12 satisfies Op['enum']: {
          if (at + 4 > limit) break reading;
          const word = readWord(bytes, at);
          if (op === (11 satisfies Op['bool'])) {
            if (word >>> 1 !== 0) result.warn('bad-bool', node, at);
          } else if (choose(pool, first, word) < 0) result.warn('unknown-enum', node, at);
          nodes[slot + END] = at += 4;
          nodes[slot + NEXT] = count;
          continue;
        }

        default:
          if (first > limit - at) break reading;
          nodes[slot + END] = at += first;
          nodes[slot + NEXT] = count;
          continue;
      }

      if (depth === deepest) {
        stop = 'too-deep';
        result.broken = node;
        break reading;
      }
      if (first === EMPTY_CONTAINER) {
        nodes[slot + END] = at;
        nodes[slot + NEXT] = count;
        continue;
      }
      nodes[slot + END] = cursor;
      nodes[slot + NEXT] = open;
      depth++;
      open = node;
      cursor = first;
    }
    if (!store.growNodes(result, base + count * NODE, (at - start + 1) / (limit - start + 1))) {
      stop = 'too-many-nodes';
      result.broken = open;
      stopAt = at;
      break;
    }
  }

  result.count = count;
  result.end = at;
  if ((step & MASK) !== (23 satisfies Op['finish'])) {
    if (!stop) result.end = limit;
    closeBroken(result, stop ?? 'truncated', stopAt, open);
  }
  store.releaseNodes(result.nodes, result.base + count * NODE, keep);
  return result;
}

/** Notes why reading stopped, and ends the broken node and all around it where reading ended. */
function closeBroken(result: Walk, code: FaultCode, stopAt: number, open: number): void {
  const { NODE, START, END, NEXT } = store;
  const { nodes, base, count } = result;
  if (result.broken < 0) result.broken = count - 1;
  const { broken } = result;
  const offset = stopAt < 0 ? nodes[base + broken * NODE + START]! : stopAt;
  const isEcho = code === 'truncated' && result.overshot;
  if (!isEcho) result.fault(code, code === 'no-arm' ? broken + 1 : broken, offset);

  const close = (node: number): void => {
    nodes[base + node * NODE + END] = result.end;
    nodes[base + node * NODE + NEXT] = count;
  };
  for (let node = open; node >= 0;) {
    const parent = nodes[base + node * NODE + NEXT]!;
    close(node);
    node = parent;
  }
  close(broken);
}
