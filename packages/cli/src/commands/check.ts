import { plural } from '@xdray/codec/text';
import { note, stdout } from '../output.ts';
import { readSpec, reportDiagnostics, type Defines } from '../spec-files.ts';
import { hintWarnings } from '@xdray/document';

export async function check(paths: string[], { define }: { define?: Defines }): Promise<void> {
  const { schema, diagnostics, fileCount } = await readSpec(paths, define);
  reportDiagnostics([...diagnostics, ...hintWarnings(schema)]);
  const unset = schema.flags.filter(({ set }) => !set).map(({ name }) => name);
  if (unset.length > 0) note(`flags that --define can set: ${unset.join(', ')}`);
  const counts = [
    plural(schema.types.length, 'type'),
    plural(schema.constants.length, 'constant'),
    plural(schema.programs.length, 'program'),
  ];
  stdout.line(`${plural(fileCount, 'file')}: ${counts.join(', ')}`);
}
