// The values of a pasted response, or the messages of a log, each decoded on its own.
import { escapeText, plural } from '@xdray/codec/text';
import type { XdrDocument } from '@xdray/document';
import { readText, type EmbeddedValue } from '@xdray/input';
import type { MessageContext, Origin } from '@xdray/protocols';
import { identifyMessage } from '@xdray/protocols/messages';
import type { Detection, DetectOptions } from '../detect/detect.ts';
import { isMessage, openView } from '../view.ts';
import { itemOf } from './describe.ts';
import { originOf } from './embedded.ts';
import type { Item } from './item.ts';

/** Bytes that are one item of a list. */
export interface ListedValue {
  /** Its place in the input, as the list shows it. */
  readonly key: string;
  /** Its readings, the most likely first. */
  readonly inputs: readonly Uint8Array[];
  readonly origin: Origin;
}

export interface DecodedValue extends Pick<Detection, 'activeSpec' | 'view' | 'confidence'> {
  readonly item: Item;
  readonly document: XdrDocument;
  /** For a reply, what its call in the same list tells. */
  readonly context: MessageContext | undefined;
}

export type Detector = (
  options: Pick<DetectOptions, 'inputs' | 'origin' | 'userChoices'>,
) => Promise<Detection>;

// Past this many values, one under a key that was seen before first tries the type found there.
const ALWAYS_DETECTED = 200;

export function listedValue(value: EmbeddedValue): ListedValue {
  const inputs = readText(value.text).readings.map(({ bytes }) => bytes);
  return { key: value.path || value.key, inputs, origin: originOf(value) };
}

export async function decodeValues(
  values: readonly ListedValue[],
  detect: Detector,
): Promise<DecodedValue[]> {
  const decoded: DecodedValue[] = [];
  const calls = new Map<number, { index: number; context: MessageContext }>();
  const byKey = new Map<string, Detection>();
  for (const [index, { key, inputs: readings, origin }] of values.entries()) {
    const inputs = readings.length > 0 ? readings : [new Uint8Array(0)];
    const header = identifyMessage(inputs[0]!);
    const call = header?.kind === 'reply' ? calls.get(header.xid) : undefined;
    const pattern = key.replace(/\d+/g, '');
    const open = ({ activeSpec, view, inputIndex }: Detection) =>
      openView(activeSpec, inputs[inputIndex] ?? inputs[0]!, view);

    let detection = index < ALWAYS_DETECTED ? undefined : byKey.get(pattern);
    if (!detection || open(detection).problems.length > 0)
      detection = await detect({ inputs, origin, userChoices: call && { message: call.context } });
    const { activeSpec, view, confidence } = detection;
    const document = open(detection);
    const { root, bytes } = document;
    if (!isMessage(view) && confidence?.level === 'sure') byKey.set(pattern, detection);
    if (isMessage(view) && header?.kind === 'call')
      calls.set(header.xid, { index, context: header.context });

    const described: Item = root
      ? itemOf(index, root, isMessage(view), () => document.problems)
      : { index, kind: 'message', summary: `${plural(bytes.length, 'byte')} that no type fits` };
    const doubt = root && confidence?.level === 'doubtful' ? '(type in doubt) ' : '';
    const item = {
      ...described,
      ...(call && isMessage(view) && { call: call.index, ...call.context.call }),
      summary: doubt + described.summary,
      key: escapeText(key),
    };
    decoded.push({ item, document, activeSpec, view, confidence, context: call?.context });
  }
  return decoded;
}
