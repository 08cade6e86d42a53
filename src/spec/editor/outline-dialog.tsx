import { outline } from '@xdray/language';
import { shownFiles } from '@xdray/inspector';
import { useStore } from '../../state/store.ts';
import { useUi } from '../../state/ui.ts';
import { presentAnalysis } from './analysis.ts';
import { PlaceDialog } from './place-dialog.tsx';

export default function OutlineDialog() {
  const files = useStore(shownFiles);
  const fileName = useUi((ui) => ui.fileName);
  const shown = (files.find(({ name }) => name === fileName) ?? files[0]!).name;
  return (
    <PlaceDialog
      title="Outline"
      label="Find a name in the spec"
      search={(query) =>
        outline(presentAnalysis(), shown, query).map(({ name, kind, owner, place }) => ({
          name,
          detail: [owner ? `${kind} of ${owner}` : kind, place.file !== shown && place.file]
            .filter(Boolean)
            .join(' · '),
          place,
        }))
      }
    />
  );
}
