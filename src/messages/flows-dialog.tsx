import { useEffect } from 'react';
import { useStore } from '../state/store.ts';
import { Dialog } from '../ui/dialog.tsx';
import FlowTable from './flow-table.tsx';

export default function FlowsDialog() {
  const list = useStore((state) => state.list);
  useEffect(() => list?.chooseFlow?.(), [list]);
  return (
    <Dialog title="Flows" wide>
      <p className="muted">
        Your spec is tried on each server port that does not carry ONC RPC. A choice made here is
        used whether or not it fits.
      </p>
      {list && <FlowTable list={list} />}
    </Dialog>
  );
}
