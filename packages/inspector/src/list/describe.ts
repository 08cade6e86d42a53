// Makes the row of a list from a decoded value.
import type { Problem } from '@xdray/codec';
import { typeName } from '@xdray/codec/schema';
import {
  failureOf,
  headIn,
  identityOf,
  mainValue,
  rowText,
  soleValue,
  type Identity,
  type TreeNode,
} from '@xdray/document';
import { identifyMessage } from '@xdray/protocols/messages';
import type { Item } from './item.ts';

function statusOf(root: TreeNode): Item['status'] {
  const failure = failureOf(soleValue(root) ?? root);
  if (!failure) return null;
  const value = failure.kind === 'value' ? failure : undefined;
  const isNamed = value?.shape.kind === 'enum' || value?.shape.kind === 'union';
  return { name: (isNamed && value.selector) || 'failed', code: value?.word ?? 0, isError: true };
}

function summaryOf(root: TreeNode): string {
  const { text, detail, isSummary } = rowText(soleValue(root) ?? root, false);
  return detail && !isSummary && root.childCount > 0 ? `${text} ${detail}` : text;
}

/** What a header tells, as the keys of a row. */
export function columnsOf(identity: Identity) {
  const {
    kind = 'message',
    xid = null,
    program = null,
    version = null,
    procedure = null,
  } = identity;
  const { op, details, programName = '' } = identity;
  const labels = { programLabel: programName, procedureLabel: procedure === null ? '' : op };
  return { kind, xid, op, details, program, version, procedure, ...labels } as const;
}

export const gistOf = ({ op, kind, status, details }: Identity): string =>
  [op, kind, status?.name, details].filter(Boolean).join(' ');

/** Summary and status are worked out when they are read, since a filter may need neither. */
export function itemOf(
  index: number,
  root: TreeNode,
  isMessage: boolean,
  problems: () => readonly Problem[],
): Item {
  const identity = !isMessage && headIn(root) ? identityOf(root) : undefined;
  const body = identity ? identity.body : mainValue(root);
  const header = isMessage ? identifyMessage(root.bytes) : undefined;
  return {
    index,
    kind: header?.kind ?? 'message',
    xid: header?.xid,
    ...header?.context.call,
    ...(identity && columnsOf(identity)),
    type: body && body.label !== 'header' ? typeName(body.type) : null,
    offset: root.parent && root.start,
    get summary() {
      return identity ? gistOf(identity) : summaryOf(root);
    },
    get status() {
      return identity?.status ?? statusOf(root);
    },
    get problems() {
      return problems().map(({ severity, code, offset, path, message }) => ({
        severity,
        code,
        offset,
        path,
        message,
      }));
    },
  };
}
