import type { Parts, PartsReader, TreeNode } from '@xdray/document';
import type { MessageContext } from '../../protocol.ts';
import type { RpcSpecs } from '../specs.ts';
import { bodyOf, isVoid, type Body } from './body.ts';
import { readEnvelope, type Envelope } from './envelope.ts';
import { headerType, outlineOf } from './outline.ts';
import { rankResults } from './rank.ts';

export interface MessageOptions {
  readonly specs: RpcSpecs;
  readonly contextFor: (xid: number) => MessageContext;
  /** Whether a reply without a call is read as the procedure that fits it best. */
  readonly guess: boolean;
}

/** What the lens needs to know of the message that a node is in. */
interface OpenMessage {
  readonly specs: RpcSpecs;
  readonly body: Body;
  readonly summary: () => string;
}

const messages = new WeakMap<TreeNode, OpenMessage>();

/** Defined for the node that has a message's header and body as its children. */
export const messageAt = (node: TreeNode): OpenMessage | undefined => messages.get(node);

export function messageAround(node: TreeNode): OpenMessage | undefined {
  let above: TreeNode | undefined = node;
  while (above && !messages.has(above)) above = above.parent;
  return above && messages.get(above);
}

/** The arguments or results themselves, wherever their protection puts them. */
export function readContent(parts: Parts, { name, type, id, labels }: Body): void {
  if (type) {
    if (!isVoid(type)) parts.value(name, type);
  } else if (parts.rest.length > 0) {
    const note =
      id && labels
        ? `no spec has ${labels.programLabel} ${labels.procedureLabel}; add its .x file to decode this`
        : 'without the call, it is not known which procedure these are from';
    parts.raw(name, parts.rest.length, { note, role: 'data', typeLabel: 'unknown' });
  }
}

function readBody(parts: Parts, body: Body): void {
  if (!body.wrapper) return readContent(parts, body);
  parts.value(body.protection === 'integrity' ? 'signed' : body.name, body.wrapper);
}

function guessedBody(
  bytes: Uint8Array,
  envelope: Envelope,
  specs: RpcSpecs,
  context: MessageContext,
): Body | undefined {
  const { type, id, content } = bodyOf(bytes, envelope, specs, context);
  if (type || id || content.length === 0) return undefined;
  const ranked = rankResults(content, specs);
  const call = ranked[0]?.exact || context.cut ? ranked[0] : undefined;
  return call && bodyOf(bytes, envelope, specs, { ...context, call });
}

/** Reads one message that has no record mark: its header, then its arguments or results. */
export const messageReader =
  ({ specs, contextFor, guess }: MessageOptions): PartsReader =>
  (parts) => {
    const bytes = parts.rest;
    const envelope = readEnvelope(bytes);
    const header = parts.value('header', headerType(bytes, envelope, specs));
    if (!envelope) return;

    const context = contextFor(envelope.xid);
    const guessed = guess ? guessedBody(bytes, envelope, specs, context) : undefined;
    const body = guessed ?? bodyOf(bytes, envelope, specs, context);
    let summary: string | undefined;
    messages.set(header.parent!, {
      specs,
      body,
      summary: () =>
        (summary ??=
          outlineOf(envelope, body, specs).summary + (guessed ? ' (procedure guessed)' : '')),
    });
    if (!parts.stopped && !envelope.refusal) readBody(parts, body);

    if (!context.cut) return;
    const found = `no more, because ${context.cut}`;
    const expected = 'the rest of the message';
    parts.reportCut({ expected, found, aside: context.cut });
  };
