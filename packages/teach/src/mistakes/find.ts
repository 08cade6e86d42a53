// Tries each mistake against some bytes, and keeps those whose undoing gives a whole, clean value.
import type { XdrType } from '@xdray/codec';
import type { Entry } from '@xdray/codec/layout';
import type { Field } from '@xdray/codec/schema';
import { MISTAKES, type Mistake } from './catalogue.ts';
import { Cursor, DEAD_END } from './cursor.ts';
import type { Form } from './forms.ts';
import { MISTAKE_NAMES, type MistakeName } from './names.ts';
import { isSame, reread, type Budget, type Repair, type Undo } from './reread.ts';

export interface FoundMistake extends Repair {
  readonly name: MistakeName;
  /** Undoing it can also give another value than `bytes`. */
  readonly hasOtherRepair: boolean;
}

export interface MistakeOptions {
  /** The bytes that were meant. With these, a mistake is found even if it leaves a valid value. */
  readonly expected?: Uint8Array;
  /** Tries only this one, and also on bytes that are valid as they are. */
  readonly only?: MistakeName;
}

interface Subject {
  readonly type: XdrType;
  readonly bytes: Uint8Array;
  readonly expected?: Uint8Array;
  /** For the whole search. */
  readonly budget: Budget;
}

/** Whether the encoder made the mistake in this field. */
type Scope = (field: Field | undefined, sent: Cursor) => boolean;

/** Each form of a mistake gets one whole reading, and this many steps for all further ones. */
const STEPS_FOR_RETRIES = 20_000;
/** A step is a value, or 64 bytes of data. This is enough to read 8 MiB of numbers once. */
const STEPS_IN_ALL = 2_500_000;

const oneReading = ({ bytes }: Subject): Budget => ({ steps: 4096 + bytes.length });

function attempt(subject: Subject, sent: Cursor, undo: Undo, budget: Budget): Repair | undefined {
  // Even a reading that ends at its first piece takes a step.
  const allowed = Math.min(budget.steps, subject.budget.steps);
  const own = { steps: allowed - 1 };
  try {
    return reread(subject.type, sent, undo, own, subject.expected);
  } catch (error) {
    if (error !== DEAD_END) throw error;
    return undefined;
  } finally {
    for (const one of [budget, subject.budget]) one.steps -= allowed - own.steps;
  }
}

/** Reads once for each sequence of choices, depth first, while the budget lasts. */
function* repairs(subject: Subject, form: Form, scope: Scope, budgets: () => Budget) {
  const choices: { taken: number; ways: number }[] = [];
  for (let budget = budgets(); budget.steps > 0; budget = budgets()) {
    let made = 0;
    const sent = new Cursor(
      subject.bytes,
      (ways) => (choices[made++] ??= { taken: 0, ways }).taken,
    );
    const undo = (entry: Entry, field: Field | undefined) =>
      form.applies(entry) && scope(field, sent) ? form.undo(sent, entry) : undefined;
    const repair = attempt(subject, sent, undo, budget);
    if (repair?.siteCount) yield repair;
    while (choices.length > 0 && ++choices.at(-1)!.taken === choices.at(-1)!.ways) choices.pop();
    if (choices.length === 0) return;
  }
}

/** The types in each field that a right decoder comes to. The first mistake is in one of them. */
function fieldsReached(subject: Subject) {
  const fields = new Map<Field | undefined, Set<Entry>>();
  const note = (entry: Entry, field: Field | undefined): undefined => {
    if (!fields.get(field)?.add(entry)) fields.set(field, new Set([entry]));
  };
  const sent = new Cursor(subject.bytes, () => 0);
  const isRight = !!attempt(subject, sent, note, oneReading(subject));
  return { isRight, fields: [...fields].reverse() };
}

type Reached = ReturnType<typeof fieldsReached>['fields'];

/** A habit of the whole encoder is tried first, and only then a slip in one place. */
function repairsFor(subject: Subject, { forms, only }: Mistake, reached: Reached): Repair[] {
  const searches = forms.flatMap((form) => {
    const fields = reached.filter(([, entries]) => [...entries].some(form.applies));
    const [first, retries] = [[oneReading(subject)], { steps: STEPS_FOR_RETRIES }];
    return fields.length > 0 ? { form, fields, budgets: () => first.pop() ?? retries } : [];
  });
  const everywhere = (): Scope[] => (only === 'in one field' ? [] : [() => true]);
  const somewhere = (fields: Reached): Scope[] => {
    if (only === 'everywhere') return [];
    // What is expected soon ends a wrong reading, so every set of places can be tried.
    if (subject.expected) return [(_, sent) => sent.choose(2) === 1];
    return fields.map(
      ([one]) =>
        (field) =>
          field === one,
    );
  };

  const found: Repair[] = [];
  for (const scopes of [everywhere, somewhere]) {
    for (const { form, fields, budgets } of searches) {
      for (const scope of scopes(fields)) {
        for (const repair of repairs(subject, form, scope, budgets)) {
          if (!found[0] || !isSame(found[0].bytes, repair.bytes)) found.push(repair);
          if (found.length === (subject.expected ? 1 : 2)) return found;
        }
      }
    }
    if (found.length > 0) break;
  }
  return found;
}

/** The mistakes that each explain all that is wrong with the bytes. Right bytes have none. */
export function findMistakes(
  type: XdrType,
  bytes: Uint8Array,
  { expected, only }: MistakeOptions = {},
): FoundMistake[] {
  const subject = { type, bytes, expected, budget: { steps: STEPS_IN_ALL } };
  const { isRight, fields } = fieldsReached(subject);
  if (isRight && !only) return [];
  const found = (only ? [only] : MISTAKE_NAMES).flatMap((name) => {
    const [repair, other] = repairsFor(subject, MISTAKES[name], fields);
    return repair ? { ...repair, name, hasOtherRepair: !!other } : [];
  });
  return found.filter(
    (one, i) =>
      !MISTAKES[one.name].isVague ||
      !found.slice(0, i).some(({ bytes }) => isSame(bytes, one.bytes)),
  );
}
