import type { Place } from '@xdray/codec';
import { plural } from '@xdray/codec/text';
import { useRef, useState } from 'react';
import { closeDialog, showInSpec } from '../../state/ui.ts';
import { Dialog } from '../../ui/dialog.tsx';
import { Picker } from '../../ui/picker.tsx';

const MOST_LISTED = 300;

interface PlaceDialogProps {
  title: string;
  label: string;
  search: (query: string) => readonly { name: string; detail: string; place: Place }[];
}

/** A list of places in the spec. Picking one puts the caret there. */
export function PlaceDialog({ title, label, search }: PlaceDialogProps) {
  const picked = useRef<Place>(undefined);
  const [count] = useState(() => search('').length);
  const pick = (place: Place): void => {
    picked.current = place;
    closeDialog();
  };
  return (
    <Dialog title={title} onClosed={() => picked.current && showInSpec(picked.current)}>
      <Picker
        label={label}
        value=""
        placeholder={count > MOST_LISTED ? `Search all ${plural(count, 'place')}` : label}
        startsOpen
        search={(query) =>
          search(query)
            .slice(0, MOST_LISTED)
            .map(({ name, detail, place }) => ({ name, detail, pick: () => pick(place) }))
        }
      />
    </Dialog>
  );
}
