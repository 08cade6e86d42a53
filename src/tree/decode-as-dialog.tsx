import { rankAgainst } from '@xdray/protocols';
import { useMemo } from 'react';
import { selectedNode } from '../state/derived.ts';
import { useStore } from '../state/store.ts';
import { closeDialog } from '../state/ui.ts';
import { decodeAs } from '../state/view-choices.ts';
import { typeItems } from '../toolbar/type-items.ts';
import { Dialog } from '../ui/dialog.tsx';
import { Picker } from '../ui/picker.tsx';

export default function DecodeAsDialog() {
  const toolkit = useStore((state) => state.toolkit);
  const node = useStore(selectedNode);
  const data = node?.kind === 'value' ? node.data : undefined;
  const ranking = useMemo(() => (data ? rankAgainst(toolkit, [data]) : []), [toolkit, data]);
  if (!node || !data) return null;
  const pick = (type: string): void => {
    closeDialog();
    void decodeAs(node.path, type);
  };
  return (
    <Dialog title={`Decode ${node.label} as…`}>
      <p className="muted">
        Its contents are shown in place, and edits inside keep its length and padding right.
      </p>
      <Picker
        label="Type of the contents"
        value=""
        placeholder="Search the types, best fit first"
        startsOpen
        search={(query) => typeItems(toolkit, ranking, query, pick)}
      />
    </Dialog>
  );
}
