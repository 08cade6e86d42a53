import type { Schema, XdrType } from '@xdray/codec';
import { layOut } from '@xdray/codec/layout';
import { shapeOf, type EnumType } from '@xdray/codec/schema';
import { shorten } from '@xdray/codec/text';
import { emptyFacts, FULL_QUOTA, type Facts, type Quota } from '../facts.ts';
import { statusOf, type Status } from '../status.ts';
import { TrieCache } from '../trie-cache.ts';
import type { RpcSpecs } from '../specs.ts';
import type { Body, Protection } from './body.ts';
import type { Envelope } from './envelope.ts';

/** A message in a few words. */
export interface Outline {
  readonly facts: Facts;
  /** Of a reply: RPC's own refusal, or else the status of its results. */
  readonly status: Status | undefined;
  /** The summary without its names and remarks. */
  readonly headline: string;
  readonly summary: string;
}

const SHOWN_OPERATIONS = 12;
const SHOWN_NAMES = 3;
const SHOWN_NAME_LENGTH = 255;

/** A brief listing keeps a call's names, as they are the subject of its reply. */
export function quotasFor(brief: boolean, paths: boolean): Record<Envelope['kind'], Quota> {
  const call = { ...FULL_QUOTA, keys: brief ? 0 : FULL_QUOTA.keys, paths, state: paths || !brief };
  return { call, reply: brief ? { ...call, names: SHOWN_NAMES + 1 } : call };
}

const REMARKS: Readonly<Record<Exclude<Protection, 'plain'>, string>> = {
  integrity: '',
  context: ' (GSS context set-up)',
  privacy: ' (encrypted)',
};

/** The first spec's `rpc_msg`, unless it ends the header elsewhere than RPC does. */
export function headerType(
  bytes: Uint8Array,
  envelope: Envelope | undefined,
  specs: RpcSpecs,
): XdrType {
  for (const schema of specs.schemas) {
    const type = schema.findType('rpc_msg');
    if (!type) continue;
    if (schema === specs.schemas.at(-1)) return type;
    const { complete, end } = layOut(type, bytes, { prefix: true }, false);
    if ((complete ? end : undefined) === envelope?.end) return type;
  }
  return specs.family.builtIn().type('rpc_msg');
}

export function refusalOf({ refusal }: Envelope, builtIn: () => Schema): Status | undefined {
  if (!refusal) return undefined;
  const codes = shapeOf(builtIn().type(refusal.type)) as EnumType;
  return { ...statusOf(codes, refusal.code), isError: true };
}

export const versionsText = ({ versions }: Envelope): string =>
  versions ? ` (versions ${versions[0]} to ${versions[1]} are offered)` : '';

const listed = (items: readonly string[], most: number): string =>
  items.length > most ? `${items.slice(0, most).join(', ')}, …` : items.join(', ');

export const operationsText = ({ operations }: Pick<Facts, 'operations'>): string =>
  listed(operations, SHOWN_OPERATIONS);

const quoted = (name: string): string => `"${shorten(name, SHOWN_NAME_LENGTH)}"`;

export function namesText({ names, path }: Pick<Facts, 'names' | 'path'>): string {
  if (path !== undefined || names.length === 1) return quoted(path ?? names[0]!);
  return listed(names.slice(0, SHOWN_NAMES + 1).map(quoted), SHOWN_NAMES);
}

function headlineOf(
  { labels }: Body,
  envelope: Envelope,
  status: Status | undefined,
  facts: Facts,
): string {
  const words = [
    labels ? `${labels.programLabel} ${labels.procedureLabel} ` : 'RPC ',
    envelope.kind,
  ];
  if (status) words.push(' ', status.name, versionsText(envelope));
  if (facts.operations.length > 0) words.push(': ', operationsText(facts));
  return words.join('');
}

/** Few headlines make up most of a capture. Sharing them saves both time and memory. */
const headlines = new TrieCache<string>();

function sharedHeadline(
  body: Body,
  envelope: Envelope,
  status: Status | undefined,
  facts: Facts,
): string {
  headlines
    .start()
    .follow(body.labels)
    .follow(status ?? envelope.kind);
  const { operations } = facts;
  for (let i = 0; i < operations.length && i <= SHOWN_OPERATIONS; i++)
    headlines.follow(operations[i]);
  // A refusal's status is a new object each time, so the versions on offer need no part.
  return (headlines.end.value ??= headlineOf(body, envelope, status, facts));
}

export function outlineOf(
  envelope: Envelope,
  body: Body,
  { schemas, family }: RpcSpecs,
  quota = FULL_QUOTA,
): Outline {
  const { type, content, protection } = body;
  const facts = type
    ? family.factsOf(layOut(type, content, undefined, false), schemas, 0, quota)
    : emptyFacts();
  const status =
    envelope.kind === 'reply' ? (refusalOf(envelope, family.builtIn) ?? facts.status) : undefined;

  const headline = sharedHeadline(body, envelope, status, facts);
  let summary = headline;
  if (facts.names.length > 0 || facts.path !== undefined) summary += ` ${namesText(facts)}`;
  if (protection !== 'plain') summary += REMARKS[protection];
  return { facts, status, headline, summary };
}
