import { XdrError, type Schema, type XdrType } from '@xdray/codec';
import { hintWarnings, type JsonDialect } from '@xdray/document';
import { activateSpec, builtInSpec, requireType, type ActiveSpec } from '@xdray/inspector';
import { loadProtocol, PROTOCOLS, type ProtocolId } from '@xdray/protocols';
import { DataError, isFaulty, UsageError } from './failure.ts';
import { readSpec, reportDiagnostics, type Defines } from './spec-files.ts';

export interface TypeOptions {
  readonly spec?: readonly string[];
  readonly define?: Defines;
  readonly protocol?: ProtocolId;
  readonly format?: string;
}

/** The protocol whose own JSON form `--format` names. */
const ownerOf = (format: string): ProtocolId | undefined =>
  PROTOCOLS.find(({ dialectId }) => dialectId === format)?.id;

export async function dialectOf({ format = '' }: TypeOptions): Promise<JsonDialect | undefined> {
  const id = ownerOf(format);
  return id && (await loadProtocol(id)).dialect;
}

export const protocolOf = ({ protocol, format = '' }: TypeOptions): ProtocolId | undefined =>
  protocol ?? ownerOf(format);

/** The user's own spec, if any. Its errors are reported, and what has none stays usable. */
export async function ownSchema({ spec, define }: TypeOptions): Promise<Schema | undefined> {
  if (!spec && define) throw new UsageError('--define applies to the files of --spec');
  if (!spec) return undefined;
  const { schema, diagnostics } = await readSpec(spec, define);
  reportDiagnostics(diagnostics.filter(({ severity }) => severity === 'error'));
  // A hint that has no effect changes what is shown, so it is told of too.
  reportDiagnostics(hintWarnings(schema));
  return schema;
}

/** Looks for a type in the user's spec, then in the chosen protocol, or with neither in all. */
export async function lookUpType(
  name: string,
  schema: Schema | undefined,
  protocol: ProtocolId | undefined,
): Promise<{ activeSpec: ActiveSpec; type: XdrType }> {
  const unasked = schema ? [] : PROTOCOLS.map(({ id }) => id);
  const ids = protocol ? [protocol] : unasked;
  const loaders = ids.map((id) => async () => builtInSpec(await loadProtocol(id)));
  if (schema) loaders.unshift(() => activateSpec(schema, []));
  const refusals: string[] = [];
  for (const load of loaders) {
    const activeSpec = await load();
    try {
      return { activeSpec, type: requireType(activeSpec, name) };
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
