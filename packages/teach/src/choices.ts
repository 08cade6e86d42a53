import { armFor, memberFor, typeLabel } from '@xdray/codec/schema';
import type { ValueNode } from '@xdray/document';
import { named, say, type Sentence } from './sentence.ts';

/** What a union's discriminant leads to. */
export function armChoice({ shape, word, selector }: ValueNode): Sentence {
  if (shape.kind !== 'union' || word === undefined) return [];
  const arm = armFor(shape, word);
  const value = named(selector!);
  if (!arm) return say`${value} has no arm`;
  const which = arm === shape.defaultArm ? 'has no case, so it takes the default arm,' : 'selects';
  return arm.field
    ? say`${value} ${which} ${named(arm.field.name)}`
    : say`${value} ${which} void, and nothing follows`;
}

/** What the word of an enum or a bool stands for. */
export function memberChoice({ shape, word, entry }: ValueNode): Sentence {
  if (shape.kind !== 'enum')
    return say`${word!} is ${['false', 'true'][word!] ?? 'neither false nor true'}`;
  const member = memberFor(shape, word!);
  return member
    ? say`${word!} stands for ${named(member.name)}`
    : say`${word!} is no member of ${named(typeLabel(entry.type))}`;
}
