import { escapeText, plural } from '@xdray/codec/text';
import { lineAt } from '@xdray/language';
import { shownFiles } from '@xdray/inspector';
import { useStore } from '../../state/store.ts';
import { PlaceDialog } from './place-dialog.tsx';
import { useReferences } from './references.ts';

export default function ReferencesDialog() {
  const files = useStore(shownFiles);
  const { name, places } = useReferences();
  const rows = places.map((place, i) => ({
    name: lineAt(files, place).replace(/ +/g, ' '),
    detail: `${i === 0 ? 'defined at ' : ''}${place.file}:${place.line}`,
    place,
  }));
  return (
    <PlaceDialog
      title={`${plural(places.length - 1, 'reference')} to ${escapeText(name)}`}
      label="Filter the references"
      search={(query) =>
        rows.filter((row) =>
          `${row.name} ${row.detail}`.toLowerCase().includes(query.toLowerCase()),
        )
      }
    />
  );
}
