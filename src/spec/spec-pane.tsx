import { shownFiles } from '@xdray/inspector';
import { useStore } from '../state/store.ts';
import { useUi } from '../state/ui.ts';
import { onDemand } from '../ui/on-demand.tsx';
import { Pane } from '../ui/pane.tsx';
import { DefinesPanel } from './defines-panel.tsx';
import { SpecEditor } from './editor/spec-editor.tsx';
import { FileTabs } from './file-tabs.tsx';
import { FoldSpecButton } from './spec-rail.tsx';
import './spec.css';

const Diagnostics = onDemand(() => import('./diagnostics.tsx'));

export function SpecPane() {
  const files = useStore(shownFiles);
  const isOwn = useStore((state) => !state.builtIn);
  const workId = useStore((state) => state.workId);
  const fileName = useUi((ui) => ui.fileName);
  const file = files.find(({ name }) => name === fileName) ?? files[0]!;
  const tools = (
    <>
      <FileTabs files={files} current={file} />
      <FoldSpecButton />
    </>
  );
  return (
    <Pane name="spec" title="Specification" tools={tools}>
      <SpecEditor file={file} />
      {isOwn && <Diagnostics />}
      {isOwn && <DefinesPanel key={workId} />}
    </Pane>
  );
}
