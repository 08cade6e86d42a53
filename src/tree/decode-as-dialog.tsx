import type { Guess } from '@xdray/codec/guess';
import { detectOptions, holdsHintPlace, selectedNode } from '@xdray/inspector';
import { useEffect, useState } from 'react';
import { getState, inspector, useStore } from '../state/store.ts';
import { closeDialog, notifyFailure } from '../state/ui.ts';
import { typeItems } from '../toolbar/type-items.ts';
import { Dialog } from '../ui/dialog.tsx';
import { Picker } from '../ui/picker.tsx';

async function rankContents(): Promise<readonly Guess[]> {
  const state = getState();
  const node = selectedNode(state);
  if (node?.kind !== 'value' || !node.data) return [];
  const options = detectOptions(state, [node.data]);
  return (
    await inspector.jobs.detect({
      ...options,
      userChoices: { framing: 'single' },
      origin: undefined,
    })
  ).ranking;
}

export default function DecodeAsDialog() {
  const activeSpec = useStore((state) => state.activeSpec);
  const node = useStore(selectedNode);
  const [ranking, setRanking] = useState<readonly Guess[]>();
  const [isForAll, setForAll] = useState(false);
  useEffect(() => {
    rankContents().then(setRanking, (error) => {
      closeDialog();
      notifyFailure('Could not try the types', error);
    });
  }, []);
  // Until the types are ranked, the status bar shows the progress.
  if (!node || !ranking) return null;
  const pick = (type: string): void => {
    closeDialog();
    void (isForAll ? inspector.writeHoldsHint : inspector.decodeAs)(node.path, type);
  };
  const place = holdsHintPlace(getState(), node.path);
  return (
    <Dialog title={`Decode ${node.label} as…`}>
      <p className="muted">
        Its contents are shown in place, and edits inside keep its length and padding right.
      </p>
      {place && (
        <p>
          <label>
            <input
              type="checkbox"
              checked={isForAll}
              onChange={(event) => setForAll(event.target.checked)}
            />{' '}
            For every message: write <code>@holds</code> into {place.file}, line {place.line}
          </label>
        </p>
      )}
      <Picker
        // A click on the checkbox closes the list, so it starts anew.
        key={String(isForAll)}
        label="Type of the contents"
        value=""
        placeholder="Search the types, best fit first"
        startsOpen
        search={(query) => typeItems(activeSpec, ranking, query, pick)}
      />
    </Dialog>
  );
}
