import type { MaybeNode } from '../../nodes.ts';

/** A rule of the protocol that a field breaks. `rule` follows the field's name: "must be above 0". */
export interface Fault {
  readonly node: MaybeNode;
  readonly rule: string;
}

export const fault = (isBroken: boolean | undefined, node: MaybeNode, rule: string): Fault[] =>
  isBroken ? [{ node, rule }] : [];
