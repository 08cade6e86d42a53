import type { ValueNode } from '@xdray/document';
import type { Rename } from '../lens/phrase.ts';
import { elements, follow, textOf } from '../nodes.ts';
import type { Contracts, SpecMatch } from './contracts.ts';
import { definitionOf, roleOf, type Role } from './roles.ts';
import type { ContractError } from './spec.ts';

/** What the spec calls the error in an `SCVal`, if the code is that contract's own. */
export function errorOf(node: ValueNode, role: Role | undefined): ContractError | undefined {
  const code = follow(node, 'error.contractCode')?.word;
  return role?.isOwnError && code !== undefined ? role.match.spec.errors.get(code) : undefined;
}

function withType(node: ValueNode, role: Role, text: string): string {
  const error = errorOf(node, role);
  if (error) return `${text} ${error.name}`;
  const definition = definitionOf(role.match.spec, role.type);
  const typeName = textOf(definition?.get('name'));
  if (!definition) return text;
  if (node.get('map') ?? node.get('vec')) return `${typeName} ${text}`;
  const number = (node.get('u32') ?? follow(node, 'error.contractCode'))?.word;
  const member = elements(definition.get('cases')).find(
    (each) => number !== undefined && each.get('value')?.word === number,
  );
  return member ? `${typeName}::${textOf(member.get('name'))} (${number})` : text;
}

/** Adds a contract's own names to its values. `onUse` hears of each spec that gave a name. */
export function contractNames(contracts: Contracts, onUse?: (match: SpecMatch) => void): Rename {
  return (node, text) => {
    const role = node.is('SCVal') ? roleOf(node, contracts) : undefined;
    if (!role) return text;
    const named = `${role.name ? `${role.name}: ` : ''}${withType(node, role, text)}`;
    if (named !== text) onUse?.(role.match);
    return named;
  };
}
