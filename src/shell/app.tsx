import type { ComponentType } from 'react';
import { LessonBar } from '../lessons/lesson-bar.tsx';
import { useUi, type DialogName } from '../state/ui.ts';
import { Toolbar } from '../toolbar/toolbar.tsx';
import { onDemand } from '../ui/on-demand.tsx';
import { Contained } from '../ui/pane.tsx';
import { BottomBar } from './bottom-bar.tsx';
import { DropZone } from './drop-zone.tsx';
import { Notice } from './notice.tsx';
import { Panes } from './panes.tsx';
import './shell.css';

const OffsetDialog = onDemand(() => import('../bytes/offset-dialog.tsx'));

const DIALOGS: Record<DialogName, ComponentType> = {
  compare: onDemand(() => import('../compare/compare-dialog.tsx')),
  'decode-as': onDemand(() => import('../tree/decode-as-dialog.tsx')),
  exercise: onDemand(() => import('../practice/exercise-dialog.tsx')),
  practice: onDemand(() => import('../practice/practice-screen.tsx')),
  flows: onDemand(() => import('../messages/flows-dialog.tsx')),
  'go-to': OffsetDialog,
  recent: onDemand(() => import('../saving/recent-dialog.tsx')),
  outline: onDemand(() => import('../spec/editor/outline-dialog.tsx')),
  references: onDemand(() => import('../spec/editor/references-dialog.tsx')),
  share: onDemand(() => import('../saving/share-dialog.tsx')),
  shortcuts: onDemand(() => import('./shortcuts-dialog.tsx')),
  'start-offset': OffsetDialog,
};

function OpenDialog() {
  const name = useUi((ui) => ui.dialog);
  if (!name) return null;
  const Shown = DIALOGS[name];
  return (
    <Contained key={name}>
      <Shown />
    </Contained>
  );
}

export function App() {
  return (
    <div className="app">
      <Contained>
        <Toolbar />
      </Contained>
      <main>
        <Contained>
          <LessonBar />
        </Contained>
        <Contained>
          <Panes />
        </Contained>
      </main>
      <BottomBar />
      <Notice />
      <DropZone />
      <OpenDialog />
    </div>
  );
}
