import { XdrError, type Schema, type XdrType } from '@xdray/codec/workbench';
import {
  builtInToolkit,
  loadProtocol,
  PROTOCOLS,
  requireType,
  toolkitFor,
  type JsonDialect,
  type ProtocolId,
  type Toolkit,
} from '@xdray/protocols';
import { DataError, isFaulty, UsageError } from './failure.ts';
import { readSpec, reportDiagnostics, type Defines } from './spec-files.ts';

export interface TypeOptions {
  readonly spec?: readonly string[];
  readonly define?: Defines;
  readonly protocol?: ProtocolId;
  readonly format?: string;
}

/** The protocol that each `--format` of a protocol's own belongs to. */
const DIALECTS: Partial<Record<string, ProtocolId>> = { sep51: 'stellar' };

export async function dialectOf({ format = '' }: TypeOptions): Promise<JsonDialect | undefined> {
  const id = DIALECTS[format];
  return id && (await loadProtocol(id)).dialect;
}

export const protocolOf = ({ protocol, format = '' }: TypeOptions): ProtocolId | undefined =>
  protocol ?? DIALECTS[format];

/** The user's own spec, if any. Its errors are reported, and what has none stays usable. */
export async function ownSchema({ spec, define }: TypeOptions): Promise<Schema | undefined> {
  if (!spec && define) throw new UsageError('--define applies to the files of --spec');
  if (!spec) return undefined;
  const { schema, diagnostics } = await readSpec(spec, define);
  reportDiagnostics(diagnostics.filter(({ severity }) => severity === 'error'));
  return schema;
}

/** Looks for a type in the user's spec, then in the chosen protocol, or with neither in all. */
export async function lookUpType(
  name: string,
  schema: Schema | undefined,
  protocol: ProtocolId | undefined,
): Promise<{ toolkit: Toolkit; type: XdrType }> {
  const unasked = schema ? [] : PROTOCOLS.map(({ id }) => id);
  const ids = protocol ? [protocol] : unasked;
  const loaders = ids.map((id) => async () => builtInToolkit(await loadProtocol(id)));
  if (schema) loaders.unshift(() => toolkitFor(schema, []));
  const refusals: string[] = [];
  for (const load of loaders) {
    const toolkit = await load();
    try {
      return { toolkit, type: requireType(toolkit, name) };
    } catch (error) {
      if (!(error instanceof XdrError)) throw error;
      refusals.push(error.message);
    }
  }
  // The longest has a suggestion, if any has.
  const message = refusals.reduce((best, next) => (next.length > best.length ? next : best));
  // An error in the spec may be what hides the type.
  if (isFaulty()) throw new DataError(message);
  const details = schema || protocol ? [] : ['only the built-in specs were searched; see --spec'];
  throw new UsageError(message, { details });
}
