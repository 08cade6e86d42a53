import { reportLines, type ListControls } from '@xdray/inspector';
import type { Report } from '@xdray/protocols';
import { useState } from 'react';
import { FilterBox } from '../messages/filter-box.tsx';
import { ListBody, ListMenu } from '../messages/messages-pane.tsx';
import { layoutOf } from '../shell/layout.ts';
import { inspector, useStore } from '../state/store.ts';
import { copyText } from '../ui/hand-over.ts';
import { Contained } from '../ui/pane.tsx';
import { Tabs } from '../ui/tabs.tsx';
import { Findings } from './findings.tsx';
import { Rows, Section } from './report-table.tsx';
import { Statistics } from './statistics.tsx';
import './report.css';

function NetworkBox() {
  const network = useStore((state) => state.network ?? '');
  return (
    <details className="report-table" open={!!network || undefined}>
      <summary>Another network</summary>
      <input
        className="input"
        aria-label="Other network"
        placeholder="Its passphrase"
        spellCheck={false}
        value={network}
        onChange={({ target }) => inspector.setNetwork(target.value)}
      />
    </details>
  );
}

function Overview({ report }: { report: Report | undefined }) {
  const isCapture = useStore(({ input }) => !!input.capture);
  if (!report)
    return (
      <p className="empty muted">
        {isCapture ? 'The report comes when the capture has been read.' : ''}
      </p>
    );
  return (
    <div className="report" tabIndex={0}>
      <Findings report={report} />
      {report.tables.map(
        (table) => table.placement !== 'tab' && <Section key={table.title} table={table} />,
      )}
      {!isCapture && <NetworkBox />}
    </div>
  );
}

function Values({ list }: { list: ListControls }) {
  return (
    <>
      <div className="values-bar">
        <FilterBox list={list} />
        <ListMenu list={list} />
      </div>
      <ListBody list={list} />
    </>
  );
}

export default function ReportPane() {
  const report = useStore((state) => state.report);
  const list = useStore((state) => state.list);
  const isCapture = useStore(({ input }) => !!input.capture);
  // Beside the tree, this pane also holds the list of a response's values.
  const valueCount = useStore((state) =>
    layoutOf(state) === 'side' ? state.input.embedded.length : 0,
  );
  const tables = report?.tables.filter(({ placement }) => placement === 'tab') ?? [];
  const tabs = [
    ...(report || isCapture ? [['report', 'Report'] as const] : []),
    ...tables.map(({ title }) => [title, title] as const),
    ...(isCapture ? [['summary', 'Summary'] as const] : []),
    ...(valueCount > 1 ? [['values', `Values (${valueCount})`] as const] : []),
  ];
  const [chosen, choose] = useState<string>();
  const current = (tabs.find(([id]) => id === chosen) ?? tabs[0])?.[0] ?? 'report';
  const table = tables.find(({ title }) => title === current);
  return (
    <section className="pane" data-pane="report" aria-label="Report">
      <div className="pane-bar">
        {tabs.length > 1 ? (
          <Tabs label="View of the report" tabs={tabs} current={current} onChange={choose} />
        ) : (
          <h2>{tabs[0]?.[1]}</h2>
        )}
        <span className="spacer" />
        {report && (
          <button
            className="button small"
            aria-label="Copy the report"
            onClick={() => void copyText('the report', () => reportLines(report).join('\n'))}
          >
            Copy
          </button>
        )}
      </div>
      <Contained key={current}>
        {current === 'report' && <Overview report={report} />}
        {current === 'summary' && list && <Statistics list={list} />}
        {current === 'values' && list && <Values list={list} />}
        {table && (
          <div className="report report-table" tabIndex={0}>
            <Rows table={table} />
          </div>
        )}
      </Contained>
    </section>
  );
}
