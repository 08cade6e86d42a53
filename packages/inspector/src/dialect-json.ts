import { XdrError, type XdrType } from '@xdray/codec';
import { typeName } from '@xdray/codec/schema';
import { sameBytes, STYLES, type Reading, type TextResult } from '@xdray/input';
import { loadProtocol, PROTOCOLS } from '@xdray/protocols';
import { builtInSpec, choosableTypes, findType } from './active-spec.ts';

/**
 * Pasted JSON in a protocol's own form, encoded as each usual type that takes it. `type` is set when
 * only one does, or the user chose it.
 */
export async function readDialectJson(
  { json, embedded }: TextResult,
  chosenType: string | undefined,
): Promise<{ readings: Reading[]; type: string | undefined } | undefined> {
  // Plain lists and empty objects fit too many types to mean anything.
  const isObject = (value: unknown): boolean =>
    Object.keys(Array.isArray(value) ? {} : (value ?? {})).length > 0;
  if (typeof json !== 'object' || !(Array.isArray(json) ? json.some(isObject) : isObject(json)))
    return undefined;
  for (const { id } of PROTOCOLS.filter(({ dialectId }) => dialectId)) {
    const protocol = await loadProtocol(id);
    const spec = builtInSpec(protocol);
    const weight = (type: XdrType): number => protocol.preference?.(type) ?? 0;
    const encode = (type: XdrType) => {
      try {
        return [{ type, bytes: protocol.dialect!.encode(type, json) }];
      } catch (error) {
        if (error instanceof XdrError) return [];
        throw error;
      }
    };
    const chosen = chosenType === undefined ? undefined : findType(spec, chosenType);
    const types = choosableTypes(spec.schema).toSorted((a, b) => weight(b) - weight(a));
    const usual = types.filter((type) => weight(type) > 0);
    // A document with encoded values in it is only taken for a value of a usual type.
    const tiers = [chosen ? [chosen] : [], usual, embedded.length > 0 ? [] : types];
    let fits: ReturnType<typeof encode> = [];
    for (const tier of tiers) if (fits.length === 0) fits = tier.flatMap(encode);
    const distinct = fits.filter(
      ({ bytes }, i) => !fits.slice(0, i).some((other) => sameBytes(other.bytes, bytes)),
    );
    if (!distinct[0]) continue;
    const readings = distinct.map(({ type, bytes }): Reading => {
      const repairs = [`encoded as ${typeName(type)}`];
      return {
        form: 'base64',
        label: protocol.dialect!.title,
        bytes,
        repairs,
        style: STYLES.base64,
      };
    });
    return { readings, type: distinct.length === 1 ? typeName(distinct[0].type) : undefined };
  }
  return undefined;
}
