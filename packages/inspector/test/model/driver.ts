import { readFileSync } from 'node:fs';
import { draftsOf, optionsOf, rowText } from '@xdray/document';
import { expect } from 'vitest';
import { fromHex, toHex } from '../../../../test-support/bytes.ts';
import { createInspector } from '../../src/inspector.ts';
import { bytesText, subjectOf, treeRowsOf } from '../../src/model/selectors.ts';

export const PARCEL_SPEC = readFileSync(
  new URL('../../../../src/examples/parcel.x', import.meta.url),
  'utf8',
);

/** The first visit's parcel, written out from RFC 4506, with any of its fields replaced. */
export const parcel = ({
  id = '00200000 00000001',
  recipient = '00000005 6465706f 74000000',
  via = '00000001 000001a1',
  grams = '00000002 000004b0 0000015e',
  signed = '00000001 00000001',
} = {}) => [id, recipient, via, grams, signed].join(' ');

export const NOTE_SPEC =
  'struct note { string text<>; int stars; };\nstruct box { opaque inside<>; int after; };';
export const HELLO = '00000005 68656c6c 6f000000 00000003';

/** An inspector, with what the page's views would read of it and do to it. */
export function startInspector(host = {}) {
  const notices = [];
  const inspector = createInspector({ notify: (notice) => notices.push(notice), ...host });
  const { getState } = inspector.store;
  const node = (...path) => getState().document.find(path);
  return {
    ...inspector,
    notices,
    node,
    get state() {
      return getState();
    },
    get text() {
      return bytesText(getState());
    },
    get problems() {
      return getState().document.problems;
    },
    get fileNames() {
      return getState().spec.files.map(({ name }) => name);
    },
    value: (...path) => rowText(node(...path)).text,
    /** What the unfolded rows of a field show. */
    rows(field) {
      const rows = treeRowsOf(getState());
      const nodes = Array.from({ length: rows.count }, (_, i) => rows.at(i).node);
      return nodes.filter(({ segment }) => segment === field).map((row) => rowText(row));
    },
    expectHex: (hex) => expect(toHex(getState().document.bytes)).toBe(toHex(fromHex(hex))),
    /** Takes `{ name: content }`. */
    drop: (files) =>
      inspector.openFiles(
        Object.entries(files).map(([name, content]) => ({ name, blob: new Blob([content]) })),
      ),
    /** These give the reason if the edit is refused. */
    change: (path, edit) => inspector.tryEdit(node(...path), () => edit),
    edit(path, text) {
      const [{ target, parse }] = draftsOf(node(...path));
      return inspector.tryEdit(target ?? node(...path), () => ({ kind: 'set', json: parse(text) }));
    },
    choose(path, name) {
      const { value } = optionsOf(node(...path)).find(({ label }) => label === name);
      return inspector.tryEdit(node(...path), () => ({ kind: 'choose', value }));
    },
    fixes() {
      const { userChoices, marks } = getState();
      const options = { typeIsChosen: userChoices.type !== undefined, isEdited: marks.length > 0 };
      return inspector.jobs.suggestFixes(subjectOf(getState()), options, AbortSignal.any([]));
    },
  };
}

export const parcelExample = () => ({
  title: 'A parcel',
  spec: { files: [{ name: 'parcel.x', text: PARCEL_SPEC }], defines: {}, isExample: true },
  bytes: fromHex(parcel()),
  selection: ['recipient'],
});

export async function firstVisit(host) {
  const app = startInspector(host);
  await app.openWork(parcelExample());
  return app;
}

export async function withSpec(text, host) {
  const app = await firstVisit(host);
  await app.drop({ 'own.x': text });
  return app;
}
