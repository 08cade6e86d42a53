import { createContext, use, useLayoutEffect, useState, type ComponentType } from 'react';
import { BytesPane } from '../bytes/bytes-pane.tsx';
import { SpecPane } from '../spec/spec-pane.tsx';
import { SpecRail, useIsSpecOpen } from '../spec/spec-rail.tsx';
import { useStore } from '../state/store.ts';
import { setUi, useUi, type PaneName } from '../state/ui.ts';
import { ValuePane } from '../tree/value-pane.tsx';
import { onDemand } from '../ui/on-demand.tsx';
import { useIsNarrow } from '../ui/screen-size.ts';
import { Tabs } from '../ui/tabs.tsx';
import { FIXED_PANELS } from './fixed-panels.tsx';
import { layoutOf, type Layout } from './layout.ts';
import { useControls } from './use-controls.ts';

const MessagesPane = onDemand(() => import('../messages/messages-pane.tsx'));
const ReportPane = onDemand(() => import('../report/report-pane.tsx'));

const PANES: Record<PaneName, readonly [title: string, view: ComponentType]> = {
  messages: ['Messages', MessagesPane],
  report: ['Report', ReportPane],
  spec: ['Spec', SpecPane],
  tree: ['Value', ValuePane],
  bytes: ['Bytes', BytesPane],
};

const PANES_OF: Record<Layout, readonly PaneName[]> = {
  list: ['messages', 'report', 'spec', 'tree', 'bytes'],
  side: ['report', 'spec', 'tree', 'bytes'],
  plain: ['spec', 'tree', 'bytes'],
};

/** A narrow screen shows the panes as tabs. */
function OnePane({ layout }: { layout: Layout }) {
  const names = PANES_OF[layout];
  const current = useUi(({ pane }) => (names.includes(pane) ? pane : 'tree'));
  const Shown = PANES[current][1];
  return (
    <>
      <Tabs
        className="pane-tabs"
        label="Panes"
        tabs={names.map((name) => [name, PANES[name][0]] as const)}
        current={current}
        onChange={(pane) => setUi({ pane })}
      />
      <Shown />
    </>
  );
}

const Panels = createContext(FIXED_PANELS);

function Divider({ of }: { of: string }) {
  const { Separator } = use(Panels);
  return <Separator className="divider" aria-label={`Resize the ${of}`} />;
}

function ListAndReport() {
  const { Group, Panel } = use(Panels);
  const hasReport = useStore(({ input, report }) => !!input.capture || !!report);
  return (
    <Group orientation="horizontal">
      <Panel id="messages" minSize={480}>
        <MessagesPane />
      </Panel>
      {hasReport && (
        <>
          <Divider of="report" />
          <Panel id="report" defaultSize="28.5%" minSize={220} collapsible>
            <ReportPane />
          </Panel>
        </>
      )}
    </Group>
  );
}

/** The tree takes the width that the other panes leave. */
function ValuePanes({ layout }: { layout: Layout }) {
  const { Group, Panel } = use(Panels);
  const isSpecOpen = useIsSpecOpen();
  const hasSide = layout === 'side';
  // A built-in spec is opened to be read, and its lines are long.
  const specWidth = useStore((state) => (state.builtIn && !hasSide ? '32%' : '24%'));
  const bytesWidth = hasSide ? (isSpecOpen ? '25%' : '32%') : isSpecOpen ? '33%' : '39%';
  return (
    <div className="value-panes">
      {!isSpecOpen && <SpecRail />}
      <Group orientation="horizontal">
        {isSpecOpen && (
          <>
            <Panel id="spec" defaultSize={specWidth} minSize={180} collapsible>
              <SpecPane />
            </Panel>
            <Divider of="left pane" />
          </>
        )}
        {hasSide && (
          <>
            <Panel id="side" defaultSize={isSpecOpen ? '23%' : '30.5%'} minSize={200} collapsible>
              <ReportPane />
            </Panel>
            <Divider of="report" />
          </>
        )}
        <Panel id="tree" minSize={250}>
          <ValuePane />
        </Panel>
        <Divider of="right pane" />
        <Panel id="bytes" defaultSize={bytesWidth} minSize={260}>
          <BytesPane />
        </Panel>
      </Group>
    </div>
  );
}

function AllPanes({ layout }: { layout: Layout }) {
  const { Group, Panel } = use(Panels);
  return (
    <Group orientation="vertical">
      {layout === 'list' && (
        <>
          <Panel id="list" defaultSize="55%" minSize={110}>
            <ListAndReport />
          </Panel>
          <Divider of="list of messages" />
        </>
      )}
      <Panel id="value" minSize={140}>
        <ValuePanes layout={layout} />
      </Panel>
    </Group>
  );
}

/** A change of panels mounts the panes anew, so it waits while the focus is in one of them. */
function usePanels(): typeof FIXED_PANELS {
  const controls = useControls();
  const [panels, setPanels] = useState(controls ?? FIXED_PANELS);
  useLayoutEffect(() => {
    if (!controls || panels === controls) return;
    const change = () => document.activeElement?.closest('[data-pane]') || setPanels(controls);
    const changeSoon = () => setTimeout(change);
    change();
    addEventListener('focusout', changeSoon);
    return () => removeEventListener('focusout', changeSoon);
  }, [controls, panels]);
  return panels;
}

export function Panes() {
  const layout = useStore(layoutOf);
  const panels = usePanels();
  if (useIsNarrow()) return <OnePane layout={layout} />;
  return (
    <Panels value={panels}>
      <AllPanes layout={layout} />
    </Panels>
  );
}
