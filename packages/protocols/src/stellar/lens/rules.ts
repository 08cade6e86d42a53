import { decodeJson } from '@xdray/codec';
import type { FriendlyForm, ValueNode } from '@xdray/document';
import type { TextForm } from '../text-form.ts';

export type FormRule = (node: ValueNode) => FriendlyForm | undefined;

/** Rules from rows whose first item lists the names that share the rule. */
export function byName<T>(rows: Iterable<readonly [names: string, rule: T]>): Map<string, T> {
  return new Map(
    [...rows].flatMap(([names, rule]) => names.split(/\s+/).map((name) => [name, rule] as const)),
  );
}

/** The rule for a node: by its field, as `PaymentOp.amount`, or else by the names of its type. */
export function ruleFor<T>(rules: ReadonlyMap<string, T>, node: ValueNode): T | undefined {
  const owners = node.field ? node.owner!.typeNames : [];
  const names = [...owners.map((owner) => `${owner}.${node.label}`), ...node.typeNames];
  return names.map((name) => rules.get(name)).find((rule) => rule !== undefined);
}

/** The node at a path such as `body.v0.topics`, where `^` leads up. */
export function follow(node: ValueNode | undefined, path: string): ValueNode | undefined {
  const steps = path ? path.split('.') : [];
  return steps.reduce((at, step) => (step === '^' ? at?.owner : at?.get(step)), node);
}

/** Without the flag of an optional. */
export const valueBytes = (node: ValueNode): Uint8Array =>
  node.source.bytes.subarray(node.valueFrom, node.to);

export function integerOf(node: ValueNode | undefined): bigint | undefined {
  const isInteger = node?.whole && /^u?(int|hyper)$/.test(node.shape.kind);
  return isInteger ? BigInt(node.json() as number | string) : undefined;
}

/** The JSON for a new value of an integer node. */
export const integerJson = (node: ValueNode, value: bigint): number | string =>
  node.shape.kind.endsWith('int') ? Number(value) : String(value);

/** Makes a text form editable. `tidy` forgives the ways in which it gets typed. */
export function textRule(
  form: TextForm,
  hint: string,
  tidy = (typed: string) => typed.trim(),
): FormRule {
  return (node) => {
    const text = node.shape.kind === 'string' ? undefined : form.format(valueBytes(node));
    if (text === undefined) return undefined;
    return { text, hint, parse: (typed) => decodeJson(node.entry.type, form.parse(tidy(typed))) };
  };
}
