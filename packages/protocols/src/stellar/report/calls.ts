// Rebuilds the tree of contract calls from the flat list of diagnostic events.
import type { ValueNode } from '@xdray/document';
import { calleeOf, errorParts, type ContractEvent } from '../events.ts';
import { addressOf, elements, follow, symbolOf, textOf, type MaybeNode } from '../nodes.ts';
import { invocationOf, type Transaction } from './transaction.ts';

export interface Call {
  readonly depth: number;
  readonly contract: string;
  readonly name: string;
  /** Its `fn_call` event, or the envelope's `InvokeContractArgs`. */
  readonly node: ValueNode;
  readonly args: readonly ValueNode[];
  failed: boolean;
  returned?: ValueNode;
}

/** An error or another event, in the call that it belongs to. */
export interface Occurrence {
  readonly event: ContractEvent;
  readonly call: Call | undefined;
}

export interface Trace {
  readonly calls: readonly Call[];
  /** Calls and occurrences in the order of their events. */
  readonly steps: readonly (Call | Occurrence)[];
  /** The errors after which nothing more was called or returned. The first is the cause. */
  readonly fatal: readonly Occurrence[];
  /** The first error of each failure that a caller went on from. */
  readonly caught: readonly Occurrence[];
  /** One that was caught with no call between it and the cause, and so may have led to it. */
  readonly justCaught: Occurrence | undefined;
}

/** The host gives no arguments as void, one as itself and several as a vector. */
function argumentsOf(data: MaybeNode, declared: number | undefined): ValueNode[] {
  if (!data || (!data.arm && declared !== 1)) return [];
  const items = elements(data.get('vec'));
  return items.length > 1 && declared !== 1 ? items : [data];
}

function requestedCall(tx: Transaction): Call | undefined {
  const node = follow(invocationOf(tx), 'hostFunction.invokeContract');
  const [contract, name] = [
    addressOf(node?.get('contractAddress')),
    textOf(node?.get('functionName')),
  ];
  if (!node || !contract || name === undefined) return undefined;
  const returned = tx.succeeded ? tx.meta?.soroban?.get('returnValue') : undefined;
  const failed = tx.succeeded === false;
  return { depth: 0, contract, name, node, args: elements(node.get('args')), failed, returned };
}

export function traceOf(tx: Transaction): Trace {
  const steps: (Call | Occurrence)[] = [];
  const stack: Call[] = [];
  const caught: Occurrence[] = [];
  let fatal: Occurrence[] = [];
  let justCaught: Occurrence | undefined;
  const requested = requestedCall(tx);

  // A failed call has no event of its end. It shows when the next event is from a caller.
  function unwindTo(isRunning: (call: Call) => boolean): void {
    const depth = stack.findLastIndex(isRunning);
    for (const call of depth < 0 ? [] : stack.splice(depth + 1)) call.failed = true;
  }

  function goOn(): void {
    caught.push(...fatal.slice(0, 1));
    [fatal, justCaught] = [[], undefined];
  }

  for (const event of tx.diagnostics) {
    const { diagnostic, contract } = event;
    const callee = calleeOf(event);
    if (diagnostic === 'core_metrics' || diagnostic === 'host_fn_failed') continue;
    const innermost = stack.at(-1);
    unwindTo(
      (call) =>
        call.contract === contract &&
        (diagnostic !== 'fn_return' || call.name === symbolOf(event.topics[1])),
    );
    // Some hosts record an error that a function returns as a return, and then raise it.
    const returnsError = diagnostic === 'fn_return' && event.data?.get('error') !== undefined;
    if (callee || (diagnostic === 'fn_return' && !returnsError)) goOn();
    if (callee) {
      const isRequested =
        steps.length === 0 &&
        callee.contract === requested?.contract &&
        callee.name === requested.name;
      const declared = tx.contracts.specOf(callee.contract)?.spec.functions.get(callee.name)
        ?.inputs.length;
      const args = isRequested ? requested.args : argumentsOf(event.data, declared);
      const call = { ...callee, depth: stack.length, node: event.node, args, failed: false };
      steps.push(call);
      stack.push(call);
    } else if (returnsError) {
      const call = stack.at(-1);
      if (call && call.contract === contract)
        Object.assign(call, { failed: true, returned: event.data });
    } else if (diagnostic === 'fn_return') {
      const call = stack.at(-1)?.contract === contract ? stack.pop() : undefined;
      if (call) call.returned = event.data;
    } else {
      // A call that fails before its contract is loaded has its first error in the caller's name.
      const isFirstError = diagnostic === 'error' && fatal.length === 0;
      const occurrence = { event, call: isFirstError ? innermost : stack.at(-1) };
      steps.push(occurrence);
      if (diagnostic === 'error') fatal.push(occurrence);
      if (diagnostic === 'error' && errorParts(event).message === 'contract try_call failed') {
        const [first] = fatal;
        goOn();
        justCaught = first;
      }
    }
  }
  const hasError = fatal.some(({ event }) => event.isUndone) || tx.response.has('error');
  const hasFailed = tx.succeeded === undefined ? hasError : !tx.succeeded;
  // Without a sign of failure, calls that are still open only mean that events are missing.
  if (hasFailed) for (const call of stack) call.failed = true;
  else goOn();

  if (requested && !steps.some((step) => 'name' in step)) {
    const emitted = steps.length > 0 ? [] : (tx.meta?.contractEvents ?? []);
    steps.unshift(requested);
    for (const event of emitted) steps.push({ event, call: requested });
  }
  return { calls: steps.filter((step) => 'name' in step), steps, fatal, caught, justCaught };
}
