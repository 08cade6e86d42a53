import { isSpecStale, treeRowsOf } from '@xdray/inspector';
import { FindBox } from '../find/find-box.tsx';
import { inspector, useStore } from '../state/store.ts';
import { setUi, useUi } from '../state/ui.ts';
import { onDemand } from '../ui/on-demand.tsx';
import { Contained, Pane } from '../ui/pane.tsx';
import { Tabs } from '../ui/tabs.tsx';
import { Problems } from './problems.tsx';
import { useIsExact, useIsTeaching } from './tree-style.ts';
import { Tree } from './tree.tsx';
import './tree.css';

const NoTree = onDemand(() => import('./no-tree.tsx'));
const JsonView = onDemand(() => import('../json/json-view.tsx'));

const TABS = [
  ['tree', 'Tree'],
  ['json', 'JSON'],
] as const;

function Value() {
  const isExact = useIsExact();
  const rows = useStore((state) => treeRowsOf(state, !isExact));
  const specIsStale = useStore(isSpecStale);
  const bytesAreStale = useStore((state) => !!state.input.error);
  const specIsUnread = useStore(
    (state) => !state.activeSpec.builtIn && state.spec === state.uncompiledSpec,
  );
  const tab = useUi((ui) => ui.valueTab);
  // With a type but no bytes, JSON is a way to make them.
  const awaitsBytes = useStore((state) => !!state.view.type && state.document.bytes.length === 0);
  const showsJson = tab === 'json' && (rows || awaitsBytes);
  return (
    <>
      {specIsUnread && (
        <div className="banner" role="status">
          <span className="spacer">Stale: compiling did not finish.</span>
          <button className="button small outlined" onClick={() => void inspector.compile()}>
            Compile it
          </button>
        </div>
      )}
      {specIsStale && !specIsUnread && (
        <div className="banner" role="status">
          <span className="spacer">
            Stale: the spec has errors, so this tree is from its last good version.
          </span>
          <button
            className="button small outlined"
            onClick={() => void inspector.acceptSpecWithErrors()}
          >
            Use what compiles
          </button>
        </div>
      )}
      {bytesAreStale && rows && (
        <div className="banner" role="status">
          Stale: the Bytes box cannot be read, so this tree is from the bytes before.
        </div>
      )}
      {showsJson ? (
        <JsonView />
      ) : !rows ? (
        <NoTree />
      ) : (
        <Tree rows={rows} stale={specIsStale || specIsUnread || bytesAreStale} />
      )}
      <Problems />
    </>
  );
}

function ExactSwitch() {
  const hasTree = useStore((state) => !!state.document.root);
  const isExact = useIsExact();
  const isTeaching = useIsTeaching();
  if (!hasTree || isTeaching) return null;
  return (
    <label
      className="exact-switch muted"
      title="A row for every field and every word, with types and sizes"
    >
      <input
        type="checkbox"
        checked={isExact}
        onChange={({ target }) => setUi({ isTreeExact: target.checked })}
      />
      Exact
    </label>
  );
}

export function ValuePane() {
  const tab = useUi((ui) => ui.valueTab);
  const tools = (
    <>
      <span className="spacer" />
      <FindBox />
      <ExactSwitch />
      <Tabs
        label="View of the value"
        tabs={TABS}
        current={tab}
        onChange={(valueTab) => setUi({ valueTab })}
      />
    </>
  );
  return (
    <Pane name="tree" title="Decoded value" tools={tools}>
      <Contained key={tab}>
        <Value />
      </Contained>
    </Pane>
  );
}
