import { loadProtocol, MESSAGE_PROTOCOL } from '@xdray/protocols';
import { findType, lensesOf, messagesOf } from '../active-spec.ts';
import { FieldCatalog } from '../filter/catalog.ts';
import { isMessage, type Subject } from '../view.ts';
import { hasOwnFlows, type ItemSource } from './source.ts';

/** The fields that the items of a source can hold. */
export async function catalogOf(source: ItemSource): Promise<FieldCatalog> {
  let uses: readonly Pick<Subject, 'activeSpec' | 'view'>[];
  if (source.kind === 'capture') {
    const { schema, protocols } = source.activeSpec;
    const isOwn = hasOwnFlows(source);
    const more =
      !isOwn || source.found!.hasBuiltIn ? [await loadProtocol(MESSAGE_PROTOCOL.id)] : [];
    const activeSpec = { schema, protocols: [...protocols, ...more] };
    // This view stands for every type of the specs.
    uses = [{ activeSpec, view: { framing: MESSAGE_PROTOCOL.messageFormat.framing, start: 0 } }];
  } else {
    uses = source.kind === 'stream' ? [source] : source.values;
  }
  const schemasOf = ({ activeSpec, view }: (typeof uses)[number]) =>
    (isMessage(view) && messagesOf(activeSpec)?.schemas) || [activeSpec.schema];
  const typesOf = (use: (typeof uses)[number]) => {
    const { activeSpec, view } = use;
    if (!isMessage(view)) return (view.type !== undefined && findType(activeSpec, view.type)) || [];
    return schemasOf(use).flatMap(({ types, programs }) => [
      ...types,
      ...programs.flatMap(({ versions }) =>
        versions.flatMap(({ procedures }) => procedures.map(({ argument }) => argument)),
      ),
    ]);
  };
  const distinct = <T>(all: T[]): T[] => [...new Set(all)];
  const kinds = [
    ...new Map(uses.map((use) => [`${use.activeSpec.builtIn?.id} ${use.view.type}`, use])).values(),
  ];
  return new FieldCatalog(
    distinct(kinds.flatMap(schemasOf)),
    distinct(kinds.flatMap(({ activeSpec }) => lensesOf(activeSpec))),
    distinct(kinds.flatMap(typesOf)),
  );
}
