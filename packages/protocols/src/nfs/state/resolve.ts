import { mainAmong } from '../main-operation.ts';
import type { Operation } from '../read/operation.ts';
import { File } from './files.ts';
import type { Client, NfsMessage, Step } from './step.ts';

function procedureStep(client: Client, call: NfsMessage, args: Operation): Step {
  const { files } = client.server;
  const { name, handle, fileName, secondHandle, secondName } = args;
  const { path } = call.facts;
  const base = handle === undefined ? undefined : files.withHandle(handle);
  let file = path === undefined ? base : new File(undefined, path);
  let target: File | undefined;
  if (name === 'LINK') target = files.child(files.withHandle(secondHandle), fileName);
  else if (base && fileName !== undefined) file = files.child(base, fileName);
  if (name === 'RENAME') target = files.child(files.withHandle(secondHandle), secondName);
  return { client, call, args, base, file, target };
}

/** Follows the current and the saved file handle through the operations. */
function compoundSteps(client: Client, call: NfsMessage, ops: readonly Operation[]): Step[] {
  const { files } = client.server;
  let current: File | undefined;
  let saved: File | undefined;
  return ops.map((args) => {
    const { name, handle, fileName } = args;
    let base = current;
    let file: File | undefined;
    let target: File | undefined;
    switch (name) {
      case 'PUTROOTFH':
        base = current = files.root;
        break;
      case 'PUTPUBFH':
      case 'OPENATTR':
        current = new File();
        break;
      case 'SAVEFH':
        saved = current;
        break;
      case 'RESTOREFH':
        base = current = saved;
        break;
      case 'LOOKUPP':
        current &&= files.child(current, '..');
        break;
      case 'OPEN':
      case 'LOOKUP':
      case 'CREATE':
        if (name !== 'OPEN' || fileName !== undefined) current &&= files.child(current, fileName);
        break;
      case 'REMOVE':
      case 'SECINFO':
        file = current && files.child(current, fileName);
        break;
      case 'RENAME':
        file = saved && files.child(saved, fileName);
        target = current && files.child(current, args.secondName);
        break;
      case 'LINK':
        file = saved;
        target = current && files.child(current, fileName);
        break;
      default:
        if (name === 'PUTFH' || (handle !== undefined && name.startsWith('CB_')))
          base = current = files.withHandle(handle);
    }
    file ??= current ?? client.states.get(args.stateids?.[0] ?? -1)?.file;
    return { client, call, args, base, file, target };
  });
}

/** Works out which files the operations of a call are about. */
export function stepsOf(client: Client, call: NfsMessage): Step[] {
  const { ops = [], operations } = call.facts;
  return operations.length > 0
    ? compoundSteps(client, call, ops)
    : ops.map((args) => procedureStep(client, call, args));
}

const nameOfStep = (step: Step): string => step.args.name;

export const mainStep = (steps: readonly Step[]): Step | undefined => mainAmong(steps, nameOfStep);
