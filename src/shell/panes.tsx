import { Group, Panel, Separator } from 'react-resizable-panels';
import { BytesPane } from '../bytes/bytes-pane.tsx';
import { SpecPane } from '../spec/spec-pane.tsx';
import { useStore } from '../state/store.ts';
import { setUi, useUi } from '../state/ui.ts';
import { ValuePane } from '../tree/value-pane.tsx';
import { onDemand } from '../ui/on-demand.tsx';
import { useIsNarrow } from '../ui/screen-size.ts';
import { Tabs } from '../ui/tabs.tsx';

const MessagesPane = onDemand(() => import('../messages/messages-pane.tsx'));

const PANES = { messages: MessagesPane, spec: SpecPane, tree: ValuePane, bytes: BytesPane };
const TABS = [
  ['messages', 'Messages'],
  ['spec', 'Spec'],
  ['tree', 'Value'],
  ['bytes', 'Bytes'],
] as const;

function OnePane({ hasCapture }: { hasCapture: boolean }) {
  const current = useUi(({ pane }) => (pane === 'messages' && !hasCapture ? 'tree' : pane));
  const Shown = PANES[current];
  return (
    <>
      <Tabs
        className="pane-tabs"
        label="Panes"
        tabs={TABS.slice(hasCapture ? 0 : 1)}
        current={current}
        onChange={(pane) => setUi({ pane })}
      />

      <Shown />
    </>
  );
}

export function Panes() {
  const hasCapture = useStore((state) => !!state.capture);
  if (useIsNarrow()) return <OnePane hasCapture={hasCapture} />;
  return (
    <Group orientation="vertical">
      {hasCapture && (
        <>
          <Panel id="messages" defaultSize="38%" minSize={110}>
            <MessagesPane />
          </Panel>
          <Separator className="divider" aria-label="Resize the list of messages" />
        </>
      )}
      <Panel id="three" minSize={140}>
        <Group orientation="horizontal">
          <Panel id="spec" defaultSize="24%" minSize={180} collapsible>
            <SpecPane />
          </Panel>
          <Separator className="divider" aria-label="Resize the left pane" />
          <Panel id="tree" defaultSize="43%" minSize={300}>
            <ValuePane />
          </Panel>
          <Separator className="divider" aria-label="Resize the right pane" />
          <Panel id="bytes" defaultSize="33%" minSize={300}>
            <BytesPane />
          </Panel>
        </Group>
      </Panel>
    </Group>
  );
}
