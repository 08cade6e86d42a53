import { formatCount } from '@xdray/codec/text';
import { latencyText, statisticsOf, type MessageRow } from '@xdray/protocols/messages';
import { useMemo } from 'react';
import type { ListControls } from '@xdray/inspector';
import { useList } from '../messages/use-list.ts';

const SPREAD = [
  ['min', 'Fastest'],
  ['median', 'Median'],
  ['mean', 'Mean'],
  ['max', 'Slowest'],
] as const;

export function Statistics({ list }: { list: ListControls }) {
  const rows = useList(list, ({ items }) => items as readonly MessageRow[]);
  const statistics = useMemo(() => statisticsOf(rows), [rows]);
  return (
    <div className="statistics" tabIndex={0}>
      <table className="table mono" aria-label="Summary by procedure">
        <thead>
          <tr>
            <th>Program</th>
            <th>Procedure</th>
            {['Calls', 'Errors', 'Unanswered', ...SPREAD.map(([, title]) => title)].map((title) => (
              <th key={title} className="number">
                {title}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {statistics.map(
            ({ programLabel, procedureLabel, count, errors, unanswered, latency }) => (
              <tr key={`${programLabel} ${procedureLabel}`}>
                <td>{programLabel}</td>
                <td>{procedureLabel}</td>
                <td className="number">{formatCount(count)}</td>
                <td className={`number ${errors ? 'error' : 'muted'}`}>{formatCount(errors)}</td>
                <td className={`number ${unanswered ? 'warning' : 'muted'}`}>
                  {formatCount(unanswered)}
                </td>
                {SPREAD.map(([key]) => (
                  <td key={key} className="number muted">
                    {latencyText(latency?.[key] ?? null)}
                  </td>
                ))}
              </tr>
            ),
          )}
        </tbody>
      </table>
    </div>
  );
}
