// Makes a lens of a spec's hints, so that they work wherever a protocol's rules do.
import type { Schema, XdrType } from '@xdray/codec';
import {
  armFor,
  armsOf,
  leastSizes,
  namesOf,
  partsOnTheWire,
  reachableTypes,
  shapeOf,
  typeName,
  type Field,
} from '@xdray/codec/schema';
import { listChoices } from '@xdray/codec/text';
import { bodyIn, choiceName } from '../tree/identity.ts';
import type { FriendlyForm, Lens } from '../tree/lens.ts';
import type { LengthField, MessageRule } from '../tree/message-rule.ts';
import { addMessage } from '../tree/message.ts';
import type { TreeNode } from '../tree/node.ts';
import type { Parts, PartsReader } from '../tree/parts.ts';
import type { ValueNode } from '../tree/value-node.ts';
import { fieldsOf, hintsOf, type ArmChoice, type Hints, type Site } from './read-hints.ts';
import { isCharArray, textForm } from './text-form.ts';

// A fixed opaque may be said to hold itself.
const MOST_LEVELS = 32;

/** The hint on a type, or on one that it is a typedef of. */
function onType<T>(hints: ReadonlyMap<Site, T>, type: XdrType): T | undefined {
  let current = type;
  while (!hints.has(current) && current.kind === 'alias') current = current.target;
  return hints.get(current);
}

const onNode = <T>(hints: ReadonlyMap<Site, T>, node: ValueNode): T | undefined =>
  (node.field && hints.get(node.field)) ??
  onType(hints, node.type) ??
  onType(hints, node.entry.type);

function selectedArm({ union, by: [first, ...rest] }: ArmChoice, struct: ValueNode) {
  const selector = struct.get(first!, ...rest);
  const word = selector?.word;
  const isUnsigned = shapeOf(union.discriminant.type).kind === 'uint';
  const arm = word === undefined ? undefined : armFor(union, isUnsigned ? word >>> 0 : word | 0);
  return { arm, selector };
}

const bodyName = ({ name }: Field): string => (name === 'header' ? 'body' : name);

function readBody(choice: ArmChoice, parts: Parts, header: ValueNode): void {
  const { arm, selector } = selectedArm(choice, header);
  if (arm) return void (arm.field && parts.value(bodyName(arm.field), arm.field.type));
  const labels = choice.union.arms.flatMap(({ cases }) => cases.map(({ label }) => label));
  parts.report({
    severity: 'error',
    code: 'no-arm',
    length: parts.rest.length,
    expected: `${listChoices(labels)} in ${choice.by.join('.')}`,
    found: `${selector?.selector ?? 'nothing'}, which has no body`,
  });
  if (parts.rest.length > 0)
    parts.raw('body', parts.rest.length, { role: 'data', typeLabel: 'unknown' });
}

function opOf(choice: ArmChoice, header: ValueNode): string | undefined {
  const { arm, selector } = selectedArm(choice, header);
  return choiceName(selector?.selector, arm?.field?.name);
}

function levelOf(node: ValueNode): number {
  let level = 0;
  for (let above: TreeNode | undefined = node.parent; above; above = above.parent)
    if (above.kind === 'value' && above.data) level++;
  return level;
}

function readerFor({ holds }: Hints, node: ValueNode): PartsReader | undefined {
  const held = onNode(holds, node);
  // An empty opaque is the usual way to hold nothing.
  if (!held || !node.data?.length) return undefined;
  const part =
    'union' in held
      ? selectedArm(held, node.owner!).arm?.field
      : { name: typeName(held), type: held };
  if (!part) return undefined;
  if (levelOf(node) < MOST_LEVELS) return (parts) => addMessage(parts, part.name, part.type);
  const expected = `no more than ${MOST_LEVELS} opaques one inside another`;
  return (parts) =>
    parts.report({ severity: 'error', code: 'limit', length: 0, expected, found: 'more' });
}

function formOf({ shows }: Hints, node: ValueNode): FriendlyForm | undefined {
  if (shows.size > 0) {
    // The items of an array take its hint.
    for (let site: ValueNode | undefined = node; site; site = site.field ? undefined : site.owner) {
      const shown = onNode(shows, site);
      if (shown) return shown.form.fits(node.shape) ? shown.form.of(node, shown.flags) : undefined;
    }
  }
  return isCharArray(node) ? textForm(node) : undefined;
}

/** The first `@length` of each struct, in a field of its own or of a struct inside it. */
function lengthFields({ lengths }: Hints, types: readonly XdrType[]): Map<XdrType, LengthField> {
  const found = new Map<XdrType, LengthField>();
  if (lengths.size === 0) return found;
  const sizes = leastSizes(types);
  const fixed = new Set<XdrType>();
  // Parts come before wholes.
  for (const type of types) {
    const varies =
      'fixed' in type ? !type.fixed : ['union', 'optional', 'list'].includes(type.kind);
    if (!varies && partsOnTheWire(type).every((part) => fixed.has(part))) fixed.add(type);
    let before: number | undefined = 0;
    for (const field of type.kind === 'struct' ? type.fields : []) {
      const size = fixed.has(field.type) ? sizes.get(field.type) : undefined;
      const counts = lengths.get(field) ?? onType(lengths, field.type);
      const inner = counts
        ? { path: [], counts, offset: size! - 4 }
        : found.get(shapeOf(field.type));
      if (inner) {
        const offset =
          before === undefined || inner.offset === undefined ? undefined : before + inner.offset;
        found.set(type, { path: [field.name, ...inner.path], counts: inner.counts, offset });
        break;
      }
      before = before === undefined || size === undefined ? undefined : before + size;
    }
  }
  return found;
}

function messageRules(hints: Hints, schema: Schema, types: readonly XdrType[]) {
  const lengths = lengthFields(hints, types);
  const rules = new Map<XdrType, MessageRule>();
  for (const type of schema.types) {
    const length = lengths.get(shapeOf(type));
    const body = onType(hints.bodies, type);
    const readRest = body && ((parts: Parts, header: ValueNode) => readBody(body, parts, header));
    const identify = body && ((header: ValueNode) => ({ op: opOf(body, header) }));
    if (length || body) rules.set(type, { length, readRest, identify });
  }
  return rules;
}

function makeLens(schema: Schema): Lens {
  const hints = hintsOf(schema);
  const form = (node: ValueNode): FriendlyForm | undefined => formOf(hints, node);
  if (hints.written.length === 0) return { form };

  const types = reachableTypes(schema.types);
  const holders = types.flatMap((type) => [
    ...(hints.holds.has(type) ? [typeName(type)] : []),
    ...fieldsOf(type)
      .filter((field) => hints.holds.has(field))
      .flatMap((field) => namesOf(type).map((owner) => `${owner}.${field.name}`)),
  ]);
  const open = (node: ValueNode): PartsReader | undefined => readerFor(hints, node);
  const armsIn = ({ union }: ArmChoice): Field[] =>
    armsOf(union).flatMap(({ field }) => field ?? []);
  const parts = [
    ...[...hints.holds.values()].flatMap((held) =>
      'union' in held ? armsIn(held) : [{ name: typeName(held), type: held }],
    ),
    ...[...hints.bodies].flatMap(([type, choice]) => [
      { name: 'header', type },
      ...armsIn(choice).map((field) => ({ name: bodyName(field), type: field.type })),
    ]),
  ];
  return {
    form,
    contents: holders[0] ? Object.fromEntries(holders.map((key) => [key, open])) : undefined,
    messages: messageRules(hints, schema, types),
    parts: () => parts,
    mainPart: bodyIn,
  };
}

const lenses = new WeakMap<Schema, Lens>();
const made = new WeakSet<Lens>();

/** Whether the hints of a tree's spec open any opaque. */
export const hasHeldValues = ({ shared }: TreeNode): boolean =>
  shared.lenses.some((lens) => made.has(lens) && lens.contents);

/** What a spec's hints add to its trees. With none, it still reads arrays of `char` as text. */
export function hintLens(schema: Schema): Lens {
  if (!lenses.has(schema)) made.add(lenses.set(schema, makeLens(schema)).get(schema)!);
  return lenses.get(schema)!;
}
