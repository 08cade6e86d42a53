import { memberFor, type EnumType, type Shape } from '@xdray/codec/schema';

export interface Status {
  /** As the spec has it, or the number if it has no name. */
  readonly name: string;
  /** Without its prefix, where that is more than one word. */
  readonly shortName?: string;
  readonly code: number;
  readonly isError: boolean;
}

const SUCCESS = /(^|(?<!NOT)_)(OK|SUCC|SUCCESS|GRANTED|NO_?ERR(OR)?)$/i;
/** The request is queued, and its outcome comes later. */
const WAITING = /_BLOCKED$/;
const known = new WeakMap<Shape, boolean>();

/** An enum with a member for success, which holds for users' own programs as well. */
export function isStatusType(shape: Shape): shape is EnumType {
  if (shape.kind !== 'enum') return false;
  if (!known.has(shape))
    known.set(
      shape,
      shape.members.some(({ name }) => SUCCESS.test(name)),
    );
  return known.get(shape)!;
}

export function statusOf(type: EnumType, code: number): Status {
  const name = memberFor(type, code)?.name ?? String(code);
  return { name, code, isError: !SUCCESS.test(name) && !WAITING.test(name) };
}

/** Without the prefix of its enum: `STALE` for `NFS3ERR_STALE`. */
export const shortStatus = ({ name }: Status): string => name.slice(name.indexOf('_') + 1);
