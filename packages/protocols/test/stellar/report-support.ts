import { fromBase64 } from '../../../../test-support/bytes.ts';
import { stellarModule } from '../../src/stellar/index.ts';
import { report } from '../../src/stellar/report/index.ts';
import { open, schema } from './support.ts';

export const valueOf = (type, data, key) => ({
  key,
  root: open(type, typeof data === 'string' ? fromBase64(data) : data).root,
});

function* stringsIn(json, path = '') {
  if (typeof json === 'string') yield [path, json];
  if (typeof json !== 'object' || json === null) return;
  for (const [key, value] of Object.entries(json))
    yield* stringsIn(
      value,
      Array.isArray(json) ? `${path}[${key}]` : path ? `${path}.${key}` : key,
    );
}

/** A response as the report gets it: each string that is exactly a type which its key suggests. */
export function inputOf(json) {
  const values = [...stringsIn(json)].flatMap(([keyPath, text]) => {
    if (!/^[A-Za-z\d+/]{4,}={0,2}$/.test(text) || text.length % 4) return [];
    const fitting = stellarModule
      .typesFor(schema, { keyPath })
      .map((type) => open(type, fromBase64(text)))
      .find(({ problems }) => problems.length === 0);
    return fitting ? [{ key: keyPath, root: fitting.root }] : [];
  });
  return { json, values: values.map((value, item) => ({ ...value, item })) };
}

export const reportOn = (json, options = {}) => report({ ...inputOf(json), ...options });

export const plain = (text = []) =>
  text.map((span) => (typeof span === 'string' ? span : (span.full ?? span.text))).join('');

export const messageOf = ({ title, detail, advice }) =>
  `${title}. ${plain(detail)} ${plain(advice)}`.trim();

export const codesOf = ({ findings }) =>
  findings.map(({ severity, code }) => `${severity} ${code}`);

export const tableOf = ({ tables }, title) => tables.find((table) => title.test(table.title));

/** A table's rows as text, each after its mark. */
export const rowsIn = (found, title) =>
  tableOf(found, title)?.rows.map(({ mark, cells }) =>
    [mark, ...cells.map(plain)].filter(Boolean).join(' | '),
  );

/** The node that a piece of evidence leads to. */
export function nodeAt({ values }, { item, key, path }) {
  const { root } = values.find((value) => value.item === item && value.key === key);
  return path.reduce((node, segment) => node?.child(segment), root);
}
