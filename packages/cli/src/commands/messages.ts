import { jsonLine, TABLE_HEADING, tableLine } from '@xdray/protocols/nfs';
import { eachMessage } from '../capture.ts';
import { markFaulty } from '../failure.ts';
import { readSource } from '../files.ts';
import { note, say, stdout } from '../output.ts';
import { problemLine } from '../problems.ts';
import { rpcSchemas } from '../procedures.ts';
import { ownSchema, type TypeOptions } from '../types.ts';

export async function messages(file: string, options: TypeOptions): Promise<void> {
  const schemas = await rpcSchemas(await ownSchema(options));
  const source = await readSource(file);
  const isTable = options.format === 'table';
  let count = 0;
  const warnings = await eachMessage(source, schemas, (row, bytes) => {
    if (count++ === 0 && isTable) stdout.line(TABLE_HEADING);
    stdout.line(isTable ? tableLine(row) : jsonLine(row, bytes, schemas));
    for (const problem of row.problems) say(`frame ${row.frame}: ${problemLine(problem)}`);
    if (row.problems.length > 0) markFaulty();
    return !stdout.isClosed;
  });
  for (const warning of warnings) say(`${source.name}: warning: ${warning}`);
  if (warnings.length > 0) markFaulty();
  if (count === 0) note('the capture holds no ONC RPC message');
}
