import { canDiscriminate, shapeOf } from '../schema/shape.ts';
import type { Field, UnionArm, UnionCase, UnionType } from '../schema/types.ts';
import type { Constants, Members } from './constants.ts';
import { placeOf, quote, type Diagnostics } from './diagnostics.ts';
import { soleName } from './expression.ts';
import type { ArmSyntax } from './syntax.ts';
import type { Token } from './token.ts';

export interface UnionDraft {
  readonly discriminant: Field;
  readonly discriminantName: Token;
  readonly arms: { syntax: ArmSyntax; field: Field | undefined }[];
  readonly scope: string;
}

export const fitsWord = (value: bigint): boolean => value >= -(2n ** 31n) && value < 2n ** 32n;

/** Gives each arm its case values. Undefined when an error leaves the layout in doubt. */
export function resolveArms(
  draft: UnionDraft,
  members: Members | undefined,
  constants: Constants,
  diagnostics: Diagnostics,
): Pick<UnionType, 'arms' | 'defaultArm' | 'undefinedLabels'> | undefined {
  const selector = shapeOf(draft.discriminant.type);
  if (selector.kind !== 'undefined' && !canDiscriminate(selector)) {
    const message = `the discriminant ${quote(draft.discriminant.name)} is not a one-word integer`;
    diagnostics.error(
      draft.discriminantName,
      message,
      'use an int, an unsigned int, a bool or an enum',
    );
    return undefined;
  }
  const arms: UnionArm[] = [];
  const undefinedLabels: string[] = [];
  const taken = new Map<number, ArmSyntax>();
  let defaultArm: UnionArm | undefined;
  let sound = true;
  const refuse = (token: Token, message: string, hint: string): void => {
    diagnostics.error(token, message, hint);
    sound = false;
  };

  for (const { syntax, field } of draft.arms) {
    const cases: UnionCase[] = [];
    for (const expression of syntax.labels) {
      const found = constants.integer(expression, draft.scope, members);
      if (typeof found !== 'bigint') {
        undefinedLabels.push(found.missing);
        continue;
      }
      const value = Number(
        selector.kind === 'uint' ? BigInt.asUintN(32, found) : BigInt.asIntN(32, found),
      );
      const earlier = taken.get(value);
      if (!fitsWord(found)) {
        refuse(
          expression.token,
          `the case ${found} does not fit in 32 bits`,
          'use a smaller number',
        );
      } else if (selector.kind === 'bool' && value >>> 1 !== 0) {
        refuse(expression.token, `a bool is never ${found}`, 'use TRUE or FALSE');
      } else if (!earlier) {
        taken.set(value, syntax);
        cases.push({ value, label: soleName(expression)?.name ?? String(found) });
      } else if (earlier !== syntax) {
        const message = `the value ${value} already has an arm, on line ${earlier.opening.line}`;
        refuse(expression.token, message, 'delete one of the two cases');
      }
    }
    const comment = syntax.comment ?? syntax.field?.comment;
    const arm = { field, place: placeOf(syntax.opening), ...(comment && { comment }) };
    if (cases.length > 0) arms.push({ ...arm, cases });
    if (!syntax.isDefault) continue;
    if (defaultArm) refuse(syntax.opening, 'a union has only one default', 'delete one of them');
    defaultArm = { ...arm, cases: [] };
  }
  return sound ? { arms, defaultArm, undefinedLabels } : undefined;
}
