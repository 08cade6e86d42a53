import {
  layOut,
  shapeOf,
  shorten,
  type EnumType,
  type Schema,
  type XdrType,
} from '@xdray/codec/workbench';
import { builtInSchema } from '../built-in.ts';
import { statusOf, type Status } from '../status.ts';
import type { Body, Protection } from './body.ts';
import { digestOf, emptyDigest, type Digest } from './digest.ts';
import type { Envelope } from './envelope.ts';

/** A message in a few words. */
export interface Outline {
  readonly digest: Digest;
  /** Of a reply: RPC's own refusal, or else the first status in its results. */
  readonly status: Status | undefined;
  readonly summary: string;
}

const SHOWN_OPERATIONS = 12;
const SHOWN_NAMES = 3;
const SHOWN_NAME_LENGTH = 255;

const REMARKS: Readonly<Record<Protection, string>> = {
  plain: '',
  integrity: '',
  context: ' (GSS context set-up)',
  privacy: ' (encrypted)',
};

/** The first spec's `rpc_msg`, unless it ends the header elsewhere than RPC does. */
export function headerType(
  bytes: Uint8Array,
  envelope: Envelope | undefined,
  schemas: readonly Schema[],
): XdrType {
  for (const schema of schemas) {
    const type = schema.findType('rpc_msg');
    if (!type) continue;
    if (schema === schemas.at(-1)) return type;
    const { complete, end } = layOut(type, bytes, { prefix: true }, false);
    if ((complete ? end : undefined) === envelope?.end) return type;
  }
  return builtInSchema().type('rpc_msg');
}

export function refusalOf({ refusal }: Envelope): Status | undefined {
  if (!refusal) return undefined;
  const codes = shapeOf(builtInSchema().type(refusal.type)) as EnumType;
  return { ...statusOf(codes, refusal.code), isError: true };
}

export const versionsText = ({ versions }: Envelope): string =>
  versions ? ` (versions ${versions[0]} to ${versions[1]} are offered)` : '';

const listed = (items: readonly string[], most: number): string =>
  items.length > most ? `${items.slice(0, most).join(', ')}, …` : items.join(', ');

export const operationsText = ({ operations }: Pick<Digest, 'operations'>): string =>
  listed(operations, SHOWN_OPERATIONS);

export function namesText({ names, path }: Digest): string {
  const shown = path === undefined ? names.slice(0, SHOWN_NAMES + 1) : [path];
  return listed(
    shown.map((name) => `"${shorten(name, SHOWN_NAME_LENGTH)}"`),
    SHOWN_NAMES,
  );
}

export function outlineOf(envelope: Envelope, body: Body, schemas: readonly Schema[]): Outline {
  const { type, content, labels, protection } = body;
  const digest = type ? digestOf(layOut(type, content, undefined, false), schemas) : emptyDigest();
  const status = envelope.kind === 'reply' ? (refusalOf(envelope) ?? digest.status) : undefined;

  let summary = labels ? `${labels.programLabel} ${labels.procedureLabel}` : 'RPC';
  summary += ` ${envelope.kind}`;
  if (status) summary += ` ${status.name}${versionsText(envelope)}`;
  if (digest.operations.length > 0) summary += `: ${operationsText(digest)}`;
  if (digest.names.length > 0 || digest.path !== undefined) summary += ` ${namesText(digest)}`;
  return { digest, status, summary: summary + REMARKS[protection] };
}
