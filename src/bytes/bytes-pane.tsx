import { bytesText } from '@xdray/inspector';
import { isSpacious } from '../shell/layout.ts';
import { getState, useStore } from '../state/store.ts';
import { setUi, useUi } from '../state/ui.ts';
import { copyText } from '../ui/hand-over.ts';
import { onDemand } from '../ui/on-demand.tsx';
import { Contained, Pane } from '../ui/pane.tsx';
import { Tabs } from '../ui/tabs.tsx';
import { Annotated } from './annotated.tsx';
import { BytesBox } from './bytes-box.tsx';
import { ReadingMenu } from './reading-menu.tsx';
import './bytes.css';
import './roles.css';

const VIEWS = {
  annotated: Annotated,
  grid: onDemand(() => import('./byte-grid.tsx')),
  diagram: onDemand(() => import('../diagram/diagram-view.tsx')),
};

const TABS = [
  ['annotated', 'Annotated'],
  ['grid', 'Grid'],
  ['diagram', 'Diagram'],
] as const;

export function BytesPane() {
  const tab = useUi((ui) => ui.bytesTab);
  const hasRoom = useStore(isSpacious);
  const View = VIEWS[tab];
  const tools = (
    <>
      <ReadingMenu />
      <span className="spacer" />
      <Tabs
        label="View of the bytes"
        tabs={TABS}
        current={tab}
        onChange={(bytesTab) => setUi({ bytesTab })}
      />
      <button
        className="button small"
        onClick={() => void copyText('the bytes', () => bytesText(getState()))}
      >
        Copy
      </button>
    </>
  );
  return (
    <Pane name="bytes" title="Bytes" tools={tools}>
      <BytesBox hasRoom={hasRoom} />
      {hasRoom && (
        <ul className="legend" aria-label="Legend">
          {['length', 'selector', 'data', 'padding'].map((role) => (
            <li key={role} className={`chip role-${role}`}>
              {role}
            </li>
          ))}
        </ul>
      )}
      <Contained key={tab}>
        <View />
      </Contained>
    </Pane>
  );
}
