import { setFlagsFromString } from 'node:v8';
import { jsonLine, MessageTable } from '@xdray/protocols/capture';
import type { MessageRow } from '@xdray/protocols/messages';
import { eachMessage } from '../capture.ts';
import { markFaulty } from '../failure.ts';
import { readSource } from '../files.ts';
import { note, say, stdout } from '../output.ts';
import { problemLine } from '../problems.ts';
import { ownSchema, type TypeOptions } from '../types.ts';

/**
 * A listing is over in seconds, too soon for deep inlining to repay its compile time. And messages
 * wait just long enough for V8 to mistake them for long-lived.
 */
const SHORT_RUN_FLAGS = [
  '--max-inlined-bytecode-size-cumulative=120',
  '--no-allocation-site-pretenuring',
];

export async function messages(file: string, options: TypeOptions): Promise<void> {
  for (const flag of SHORT_RUN_FLAGS) setFlagsFromString(flag);
  // Taking the heap apart at a natural end takes longer than a small listing.
  process.once('beforeExit', () => process.exit());
  const own = await ownSchema(options);
  const source = await readSource(file);
  const table =
    options.format === 'table' ? new MessageTable((lines) => stdout.utf8(lines)) : undefined;
  let count = 0;
  const print = (row: MessageRow, bytes: Uint8Array): boolean => {
    count++;
    if (table) table.add(row);
    else stdout.line(jsonLine(row, bytes, own));
    if (row.problems.length > 0) {
      table?.flush();
      for (const problem of row.problems) say(`frame ${row.frame}: ${problemLine(problem)}`);
      markFaulty();
    }
    return !stdout.isClosed;
  };
  const warnings = await eachMessage(source, own, print, table !== undefined).finally(() =>
    table?.flush(),
  );
  for (const warning of warnings) say(`${source.name}: warning: ${warning}`);
  if (warnings.length > 0) markFaulty();
  if (count === 0) note('the capture holds no ONC RPC message');
}
