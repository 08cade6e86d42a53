// Works out what a contract value is in its contract's spec, from where the value stands.
import type { ValueNode } from '@xdray/document';
import {
  ACCOUNT_AUTH_MESSAGE,
  calleeOf,
  errorParts,
  readEvent,
  type ContractEvent,
} from '../events.ts';
import { addressOf, elements, follow, hexOf, symbolOf, textOf, type MaybeNode } from '../nodes.ts';
import type { Contracts, SpecMatch } from './contracts.ts';
import { parameterOf, type ContractSpec, type Parameter } from './spec.ts';

export interface Role extends Parameter {
  readonly match: SpecMatch;
  /** For a vector that only bundles arguments or an event's values: what they are. */
  readonly members?: readonly Parameter[];
  /** Whether an error code here is the contract's own. */
  readonly isOwnError?: boolean;
}

const DEEPEST = 16;

/** A caller repeats its callee's error code under these messages, and the code is not its own. */
const RELAYED = /^contract (try_)?call failed|host function call: (try_)?call$/;

/** A present option and a successful result are stored as their value alone. */
function unwrapped(type: MaybeNode): MaybeNode {
  for (
    let inner = type;
    inner;
    inner = follow(type, 'option.valueType') ?? follow(type, 'result.okType')
  )
    type = inner;
  return type;
}

/** The struct, union or enum that a type names. */
export const definitionOf = (spec: ContractSpec, type: MaybeNode): MaybeNode =>
  spec.types.get(textOf(follow(unwrapped(type), 'udt.name')) ?? '');

const named = (nodes: readonly ValueNode[], name: string | undefined): MaybeNode =>
  nodes.find((node) => textOf((node.arm ?? node).get('name')) === name);

function itemRole({ match, type, members }: Role, item: ValueNode): Role {
  const { position } = item;
  if (members) return { match, ...members[position] };
  const [own, definition] = [unwrapped(type), definitionOf(match.spec, type)];
  const variant = named(elements(definition?.get('cases')), symbolOf(item.owner?.get(0)));
  const itemType =
    follow(own, 'vec.elementType') ??
    own?.get('tuple', 'valueTypes', position) ??
    definition?.get('fields', position, 'type') ??
    (position > 0 ? variant?.get('tupleCase', 'type', position - 1) : undefined);
  return { match, type: itemType };
}

function mapRole({ match, type }: Role, part: ValueNode): Role {
  if (part.label === 'key') return { match, type: follow(unwrapped(type), 'map.keyType') };
  const fields = elements(definitionOf(match.spec, type)?.get('fields'));
  const field = named(fields, symbolOf(part.owner?.get('key')));
  return { match, type: field?.get('type') ?? follow(unwrapped(type), 'map.valueType') };
}

/** With the wrong number of arguments, names would be given to the wrong ones. */
function argumentRole(
  match: SpecMatch | undefined,
  name: string | undefined,
  argument: ValueNode,
): Role | undefined {
  const inputs = match?.spec.functions.get(name ?? '')?.inputs;
  if (!match || !inputs || inputs.length !== argument.owner?.childCount) return undefined;
  return { match, ...inputs[argument.position] };
}

/** One value stands alone in an event's data, and several are a vector. */
function bundleRole(
  match: SpecMatch,
  members: readonly Parameter[],
  data: ValueNode,
): Role | undefined {
  if (members.length === 1) return { match, ...members[0] };
  return data.get('vec')?.childCount === members.length ? { match, members } : undefined;
}

function declaredEventRole(
  match: SpecMatch,
  event: ContractEvent,
  node: ValueNode,
): Role | undefined {
  for (const entry of match.spec.entries) {
    const declared = entry.get('eventV0');
    if (!declared) continue;
    const prefix = elements(declared.get('prefixTopics')).map(textOf);
    const located = (where: string): Parameter[] =>
      elements(declared.get('params'))
        .filter((parameter) => parameter.get('location')?.selector?.endsWith(where))
        .map(parameterOf);
    const topics = located('TOPIC_LIST');
    if (prefix.length + topics.length !== event.topics.length) continue;
    if (prefix.some((symbol, i) => symbol !== symbolOf(event.topics[i]))) continue;
    if (node.label !== 'data') return { match, ...topics[node.position - prefix.length] };
    const format = declared.get('dataFormat')?.selector ?? '';
    if (format.endsWith('VEC')) return { match, members: located('DATA') };
    // A map has the names as its keys.
    return format.endsWith('MAP') ? undefined : { match, ...located('DATA')[0] };
  }
  return undefined;
}

function eventRole(event: ContractEvent, node: ValueNode, contracts: Contracts): Role | undefined {
  const callee = calleeOf(event);
  const match = contracts.specOf(callee?.contract ?? event.contract);
  if (!match) return undefined;
  if (!event.diagnostic) return declaredEventRole(match, event, node);
  if (node.label !== 'data') {
    const { message = '' } = errorParts(event);
    const isOwnError =
      event.diagnostic === 'error' && !RELAYED.test(message) && !ACCOUNT_AUTH_MESSAGE.test(message);
    return { match, isOwnError };
  }
  const { inputs, output } =
    match.spec.functions.get(callee?.name ?? symbolOf(event.topics[1]) ?? '') ?? {};
  if (callee) return inputs && bundleRole(match, inputs, node);
  return event.diagnostic === 'fn_return' ? { match, type: output } : undefined;
}

/** `node` is an `SCVal`. */
export function roleOf(node: ValueNode, contracts: Contracts, depth = 0): Role | undefined {
  const { owner } = node;
  const above = owner?.owner;
  if (!owner || !above || depth > DEEPEST) return undefined;
  if (owner.is('SCVec')) {
    const outer = roleOf(above, contracts, depth + 1);
    return outer && itemRole(outer, node);
  }
  if (owner.is('SCMapEntry')) {
    const outer = above.owner?.is('SCVal') ? roleOf(above.owner, contracts, depth + 1) : undefined;
    return outer && mapRole(outer, node);
  }
  if (above.is('InvokeContractArgs')) {
    const match = contracts.specOf(addressOf(above.get('contractAddress')));
    return argumentRole(match, textOf(above.get('functionName')), node);
  }
  if (above.is('CreateContractArgsV2')) {
    const match = contracts.specOfCode(hexOf(follow(above, 'executable.wasm_hash')));
    return argumentRole(match, '__constructor', node);
  }
  const event = follow(above, owner.label === 'topics' ? '^.^' : '^');
  return event?.is('ContractEvent') ? eventRole(readEvent(event), node, contracts) : undefined;
}
