import { isUtf8 } from 'node:buffer';
// This entry makes code for a type once many values of it are encoded.
import { XdrError, type Path } from '@xdray/codec/node';
import { formatPath } from '@xdray/codec/schema';
import { printBytes, STYLES } from '@xdray/input';
import { locateInJson, readJson } from '@xdray/input/json';
import { asPhrase, DataError, placeText, UsageError } from '../failure.ts';
import { openSource, readSource, type InputFile } from '../files.ts';
import { note, stdout } from '../output.ts';
import { shortPath } from '../problems.ts';
import { encoderFor, needsType } from '../encoders.ts';
import type { TypeOptions } from '../types.ts';

export interface EncodeOptions extends TypeOptions {
  readonly type?: string;
  readonly procedure?: string;
  readonly output: 'hex' | 'base64' | 'binary';
  readonly framing?: 'single' | 'values' | 'records';
}

const LAST_FRAGMENT = 0x8000_0000;
// A multiple of 3, so that pieces of base64 join up.
const PIECE = 3 << 16;

/** Strings go into the bytes, so a wrong guess at the code page would change the value. */
function checkLatin1(text: string, name: string): void {
  // Western text has its accented letters among plain ones; other code pages give runs and signs.
  const doubtful = /[^\t-~\xc0-\xff]|[\xc0-\xff]{3}/.exec(text);
  if (!doubtful) return note('read as Latin-1; strings are encoded as UTF-8');
  const lines = text.slice(0, doubtful.index).split(/\r\n?|\n/);
  const place = placeText(name, { line: lines.length, column: lines.at(-1)!.length + 1 });
  throw new DataError('this is not UTF-8, and its code page is unknown; save it as UTF-8', {
    place,
  });
}

async function readJsonText(source: InputFile): Promise<string> {
  const opened = await openSource(source);
  if ('text' in opened && opened.steps.includes('Latin-1')) checkLatin1(opened.text, source.name);
  if ('text' in opened) return opened.text;
  // A control character makes a file count as binary, but a JSON string may hold DEL as it is.
  if (opened.kind === 'binary' && isUtf8(opened.bytes) && !opened.bytes.includes(0))
    return new TextDecoder().decode(opened.bytes);
  throw new DataError('the input is not text; JSON is expected', { place: source.name });
}

function withMark(record: Uint8Array): Uint8Array[] {
  const mark = Buffer.alloc(4);
  mark.writeUInt32BE(LAST_FRAGMENT + record.length);
  return [mark, record];
}

function print(bytes: Uint8Array, output: EncodeOptions['output']): void {
  if (output === 'binary') return stdout.bytes(bytes);
  for (let at = 0; at < bytes.length; at += PIECE)
    stdout.write(printBytes(bytes.subarray(at, at + PIECE), STYLES[output]));
  stdout.write('\n');
}

export async function encode(file: string | undefined, options: EncodeOptions): Promise<void> {
  const { output, framing } = options;
  if (output === 'binary' && stdout.isTerminal)
    throw new UsageError('binary is not written to a terminal; redirect it to a file');
  const encoder = await encoderFor(options);
  const source = await readSource(file);
  const text = await readJsonText(source);
  const refusal = (reason: string, path: Path, at: { line: number; column: number }): DataError =>
    new DataError(path.length > 0 ? `in ${shortPath(formatPath(path))}: ${reason}` : reason, {
      place: placeText(source.name, at),
    });

  const { values, error } = readJson(text);
  // With no type, what is not a message is wrong usage, whatever else is wrong with it.
  if (options.type === undefined && (error || values.length === 0))
    throw needsType(
      ...(error ? [`${placeText(source.name, error)}: ${asPhrase(error.message)}`] : []),
    );
  if (error) throw refusal(asPhrase(error.message), error.path, error);
  if (values.length === 0 && (framing ?? 'single') === 'single')
    throw new DataError('the input holds no JSON value', { place: source.name });
  if (values[1] && framing === 'single')
    throw refusal('a second value begins here', [], locateInJson(text, values[1].start, []));

  // Nothing is written unless all of it encodes.
  const parts = values.flatMap(({ json, start }) => {
    try {
      const { bytes, corrected } = encoder(json);
      if (corrected)
        note(
          `set ${corrected.field} to ${corrected.to}, not ${corrected.from}, as it is the length`,
        );
      return framing === 'records' ? withMark(bytes) : [bytes];
    } catch (cause) {
      if (!(cause instanceof XdrError)) throw cause;
      throw refusal(cause.reason, cause.segments, locateInJson(text, start, cause.segments));
    }
  });
  if (values.length > 1 && !framing)
    note(`${values.length} values, back to back; for record marks give --framing records`);
  print(Buffer.concat(parts), output);
}
