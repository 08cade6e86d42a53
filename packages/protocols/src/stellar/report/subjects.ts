// Sorts the values of an input into the transactions that they are about.
import { itemsOf, soleValue, type TreeNode, type ValueNode } from '@xdray/document';
import type { ReportInput } from '../../report-input.ts';
import { MOST_EVENTS } from '../events.ts';
import { networksToTry } from '../networks.ts';
import { elements, isAny } from '../nodes.ts';
import { ENVELOPES, isCollection, isUnit, pairingOf, RESULTS, unitsIn } from './ledgers.ts';

export interface Member {
  readonly node: ValueNode;
  readonly key?: string;
}

/** All the values about one transaction. */
export interface Subject {
  readonly members: Member[];
  /** The key path of its own object in the response. Undefined when it has none, as in a ledger. */
  readonly path?: string;
}

/** `result.transactions[3]` and then the empty path, for a key inside that item. */
function enclosingPaths(key = ''): string[] {
  const ends = [...key.matchAll(/\]/g)].map(({ index }) => key.slice(0, index + 1));
  return [...ends.reverse(), ''];
}

const kindOf = ({ node }: Member): string =>
  isAny(node, ENVELOPES) ? 'envelope' : isAny(node, RESULTS) ? 'result' : 'meta';

/** Of a stream, only events are of use. Others, such as a bucket, can be very long. */
function eventsIn(stream: TreeNode): ValueNode[] {
  const events: ValueNode[] = [];
  for (const item of itemsOf(stream)) {
    const event = soleValue(item);
    if (!event?.is('DiagnosticEvent') || events.push(event) === MOST_EVENTS) break;
  }
  return events;
}

/** The values that are not collections. A counted array gives its items. */
function membersOf({ values }: ReportInput): Member[] {
  return values.flatMap(({ root, key }) => {
    if (isCollection(root)) return [];
    const node = soleValue(root);
    if (!node) return eventsIn(root).map((each) => ({ node: each, key }));
    const isList = node.shape.kind === 'array' && !node.is('LedgerEntryChanges');
    return (isList ? elements(node) : [node]).map((each) => ({ node: each, key }));
  });
}

/** Values in one object of the response belong together, as do a few that were pasted one after another. */
export function looseSubjects(input: ReportInput): Subject[] {
  const members = membersOf(input);
  const groups = new Map<string, Member[]>();
  for (const { node, key } of members) if (isUnit(node)) groups.set(enclosingPaths(key)[0]!, []);
  // A simulation has no envelope, result or meta.
  if (groups.size === 0 && members.length > 0) groups.set('', []);
  for (const member of members) {
    const path = enclosingPaths(member.key).find((each) => groups.has(each));
    if (path !== undefined) groups.get(path)!.push(member);
  }
  return [...groups].flatMap(([path, group]) => {
    const units = group.filter(({ node }) => isUnit(node));
    // With two envelopes or two results, nothing says which goes with which.
    const isOne = new Set(units.map(kindOf)).size === units.length;
    return isOne ? [{ path, members: group }] : units.map((unit) => ({ members: [unit] }));
  });
}

/** For a transaction in a collection. In a ledger, its result comes first and then its envelope. */
export function subjectAround(unit: ValueNode, passphrase?: string): Subject {
  const pairing = pairingOf(unit, networksToTry(passphrase));
  const nodes = pairing ? [pairing.processing, pairing.envelope] : [unit];
  return { members: nodes.map((node) => ({ node })) };
}

/** The subject that the selection is in, when the input may have several. */
export function focusedSubject(input: ReportInput): Subject | undefined {
  const { focus, values } = input;
  const root = focus && values[focus.value]?.root;
  if (!root) return undefined;
  if (!isCollection(root)) {
    const subjects = looseSubjects(input);
    const isFocused = ({ node }: Member): boolean =>
      node.shared === root.shared && node.start >= root.start && node.end <= root.end;
    return subjects.length > 1
      ? subjects.find(({ members }) => members.some(isFocused))
      : undefined;
  }
  let node: TreeNode | undefined = root;
  for (const segment of focus.path) {
    if (node && !isUnit(node)) node = node.child(segment);
  }
  // A record stands for the one value in it.
  const unit = node && soleValue(node);
  return unit && isUnit(unit) ? subjectAround(unit, input.network) : undefined;
}

export function* collectedUnits({ values }: ReportInput): Generator<ValueNode> {
  for (const { root } of values) if (isCollection(root)) yield* unitsIn(root);
}
