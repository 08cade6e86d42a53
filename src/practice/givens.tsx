import { byteToHex, formatOffset } from '@xdray/codec/text';
import type { Range, Role } from '@xdray/document';
import type { Remarks, ValueLine } from '@xdray/teach';
import { StatementLine } from '../strip/statement-line.tsx';
import Contrasts from '../ui/contrasts.tsx';
import '../strip/explanation.css';

const ROW = 16;

const startsOf = (from: number, to: number, step: number): number[] =>
  Array.from({ length: Math.ceil((to - from) / step) }, (_, i) => from + i * step);

export function ValueLines({ lines }: { lines: readonly ValueLine[] }) {
  return (
    <table className="practice-card mono" aria-label="Value">
      <tbody>
        {lines.map(({ depth, name, text, aid }, i) => (
          <tr key={i}>
            <th scope="row" style={{ paddingLeft: `${2 * depth}ch` }}>
              {name}
            </th>
            <td>
              {text} {aid && <span className="muted">({aid})</span>}
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

interface WordRowsProps {
  readonly label: string;
  readonly bytes: Uint8Array;
  /** While stepping: the roles, and the bytes being read. Those after them are not shown yet. */
  readonly roles?: readonly Role[];
  readonly current?: Range;
}

export function WordRows({ label, bytes, roles, current }: WordRowsProps) {
  const byte = (at: number) => {
    if (!roles || !current) return byteToHex(bytes[at]!);
    if (at >= current.end) return '··';
    return (
      <span key={at} className={`role-${roles[at]} ${at >= current.start ? 'changed' : ''}`}>
        {byteToHex(bytes[at]!)}
      </span>
    );
  };
  const within = (from: number, size: number, step: number): number[] =>
    startsOf(from, Math.min(from + size, bytes.length), step);
  return (
    <table className="practice-card practice-words mono" aria-label={label}>
      <tbody>
        {startsOf(0, bytes.length, ROW).map((row) => (
          <tr key={row}>
            <th scope="row" className="muted">
              {formatOffset(row)}
            </th>
            {within(row, ROW, 4).map((word) => (
              <td key={word}>{within(word, 4, 1).map(byte)}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

export function RemarkLines({ statements, contrasts }: Remarks) {
  return (
    <div className="explanation">
      {statements.map((statement, i) => (
        <StatementLine key={i} {...statement} />
      ))}
      {contrasts && <Contrasts contrasts={contrasts} />}
    </div>
  );
}
