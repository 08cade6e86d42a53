import { typeName } from '@xdray/codec/schema';
import { formatCount, plural } from '@xdray/codec/text';
import {
  FLOW_FRAMINGS,
  flowTitle,
  framingsFor,
  typesText,
  type FlowChoice,
  type FlowFraming,
  type FlowSummary,
  type ListControls,
} from '@xdray/inspector';
import { choosableTypes } from '@xdray/protocols';
import { useMemo, useState, type ReactNode } from 'react';
import { useStore } from '../state/store.ts';
import { useList } from './use-list.ts';
import './flows.css';

const SHOWN_AT_A_TIME = 20;
const LEFT_OUT = 'left out';
const TONES = { sure: 'muted', likely: 'muted', doubtful: 'warning' };

interface RowProps {
  list: ListControls;
  flow: FlowSummary;
  typeOptions: ReactNode[];
}

function FlowRow({ list, flow, typeOptions }: RowProps) {
  const { transport, port, servers, rule, note } = flow;
  const choice = useList(list, ({ flowChoices }) =>
    flowChoices?.find((one) => one.port === port && one.transport === transport),
  );
  const choose = (change: FlowChoice): void =>
    list.chooseFlow!({ ...choice, isLeftOut: false, ...change, transport, port });
  const chooseFraming = (value: string): void =>
    choose(
      value === LEFT_OUT
        ? { isLeftOut: true }
        : { framing: (value || undefined) as FlowFraming | undefined },
    );
  const title = flowTitle(flow);
  const { level, text } = rule?.confidence ?? {};
  return (
    <tr>
      <th scope="row">
        {title}
        <small className="clip muted" title={servers.join(', ')}>
          {servers[0]}
          {servers.length > 1 && ` +${servers.length - 1}`}
        </small>
      </th>
      <td className="number">
        {plural(flow.packets, 'packet')}
        <small className="muted">{plural(flow.bytes, 'byte')}</small>
      </td>
      <td>
        <span className="mono">{flow.firstBytes}</span>
        <small className={level ? TONES[level] : 'muted'}>
          {level ? `${level}: ${text}` : rule ? 'read as you chose' : note}
        </small>
      </td>
      <td>
        <select
          className="input"
          aria-label={`Framing of ${title}`}
          value={choice?.isLeftOut ? LEFT_OUT : (choice?.framing ?? '')}
          onChange={({ target }) => chooseFraming(target.value)}
        >
          <option value="">
            {rule && !choice?.framing ? `Auto: ${FLOW_FRAMINGS[rule.framing]}` : 'Auto'}
          </option>
          {framingsFor(transport).map((framing) => (
            <option key={framing} value={framing}>
              {FLOW_FRAMINGS[framing]}
            </option>
          ))}
          <option value={LEFT_OUT}>leave this flow out</option>
        </select>
      </td>
      <td>
        <select
          className="input"
          aria-label={`Type of ${title}`}
          disabled={typeOptions.length === 0}
          value={choice?.type ?? ''}
          onChange={({ target }) => choose({ type: target.value || undefined })}
        >
          <option value="">{rule && !choice?.type ? `Auto: ${typesText(rule)}` : 'Auto'}</option>
          {typeOptions}
        </select>
      </td>
    </tr>
  );
}

/** A capture's flows, each with a choice of how to read it. */
export default function FlowTable({ list }: { list: ListControls }) {
  const flows = useList(list, ({ found }) => (found?.isWhole ? found.flows : undefined));
  const schema = useStore((state) => state.schema);
  const [count, setCount] = useState(SHOWN_AT_A_TIME);
  const typeOptions = useMemo(() => {
    const named = choosableTypes(schema).filter(({ name }) => name);
    return named
      .map(typeName)
      .sort()
      .map((name) => <option key={name}>{name}</option>);
  }, [schema]);
  if (!flows) return <p className="muted">Looking for flows…</p>;
  if (flows.length === 0) return <p className="muted">The capture has no TCP or UDP data.</p>;
  return (
    <div className="flows">
      <table className="table" aria-label="Flows">
        <thead>
          <tr>
            <th>Server</th>
            <th className="number">Size</th>
            <th>First bytes</th>
            <th>Framing</th>
            <th>Type</th>
          </tr>
        </thead>
        <tbody>
          {flows.slice(0, count).map((flow) => (
            <FlowRow key={flowTitle(flow)} list={list} flow={flow} typeOptions={typeOptions} />
          ))}
        </tbody>
      </table>
      {flows.length > count && (
        <button className="button small" onClick={() => setCount(count + SHOWN_AT_A_TIME)}>
          Show more ({formatCount(flows.length - count)} left)
        </button>
      )}
    </div>
  );
}
