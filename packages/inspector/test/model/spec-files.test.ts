import { expect, test } from 'vitest';
import { Cancelled, inlineJobs } from '../../src/model/host.ts';
import { isSpecStale, shownFiles } from '../../src/model/selectors.ts';
import { firstVisit, HELLO, NOTE_SPEC, PARCEL_SPEC, withSpec } from './driver.ts';

test('the tree follows the text of the spec, and keeps its selection', async () => {
  const app = await firstVisit();
  app.setFileText('parcel.x', PARCEL_SPEC.replace('grams', 'ounces'));
  await expect.poll(() => app.rows('ounces')).toHaveLength(1);
  expect([app.state.selection.path, app.state.spec.isExample]).toEqual([['recipient'], false]);
});

test('while the spec has errors the earlier tree stays, as stale', async () => {
  const app = await firstVisit();
  app.setFileText('parcel.x', 'struct parcel { hyper id; int rest[10] };\nstruct o { int a b; };');
  await app.compile();
  expect([isSpecStale(app.state), app.value('recipient')]).toEqual([true, '"depot"']);
  await app.acceptSpecWithErrors();
  expect([isSpecStale(app.state), app.node('rest').childCount]).toEqual([false, 10]);
});

test('a file replaces the example, joins a spec, or replaces its namesake', async () => {
  const app = await firstVisit();
  await app.drop({ 'a.x': 'struct greeting { words what; int times; };' });
  await app.drop({ 'b.x': 'typedef opaque words<>;' });
  await app.drop({ 'b.x': 'typedef string words<>;' });
  await app.typeText(HELLO);
  expect([app.fileNames, app.value('what')]).toEqual([['a.x', 'b.x'], '"hello"']);
  await app.drop({ 'c.x': NOTE_SPEC, 'd.x': 'const D = 1;' });
  expect(app.fileNames).toEqual(['c.x', 'd.x']);
});

test('a file is added, renamed, closed and brought back', async () => {
  const app = await firstVisit();
  await app.addFile();
  app.renameFile('spec2.x', 'parcel.x');
  expect(app.notices.at(-1).text).toBe('There is already a file named parcel.x.');
  app.renameFile('spec2.x', 'more.x');
  await app.closeFile('parcel.x');
  expect([app.fileNames, app.state.document.root]).toEqual([['more.x'], undefined]);
  app.notices.at(-1).action.run();
  expect(app.fileNames).toEqual(['more.x', 'parcel.x']);
  await expect.poll(() => app.state.view.type).toBe('parcel');
});

test('names and flags are supplied, and taken back', async () => {
  const app = await withSpec('struct t {\n opaque id[SIZE];\n#ifdef WIDE\n int extra;\n#endif\n};');
  await app.chooseType('t');
  await app.typeText('aabbccdd 00000009');
  expect(app.problems[0].code).toBe('undefined-name');
  await app.setDefine('SIZE', '4');
  await app.setDefine('WIDE', true);
  expect([app.value('extra'), app.problems]).toEqual(['9', []]);
  await app.setDefine('WIDE', false);
  expect([app.state.spec.defines, app.node('extra')]).toEqual([{ SIZE: '4' }, undefined]);
});

test('a change to a built-in spec makes a copy of it, as new work', async () => {
  const app = await withSpec(NOTE_SPEC);
  await app.chooseSpec('nfs');
  const { workId } = app.state;
  const files = shownFiles(app.state);
  app.setFileText(files[0].name, `/**/${files[0].text}`);
  await app.compile();
  expect([app.state.builtIn, app.fileNames]).toEqual([undefined, files.map(({ name }) => name)]);
  expect(app.state.workId).not.toBe(workId);
  expect(app.notices.at(-1).text).toMatch(/your own copy.*earlier spec is under Recent work/);
});

test('text pasted over a built-in file is a spec of its own', async () => {
  const app = await firstVisit();
  await app.chooseSpec('nfs');
  app.setFileText(shownFiles(app.state)[0].name, NOTE_SPEC);
  expect(app.state.spec.files).toEqual([{ name: 'spec.x', text: NOTE_SPEC }]);
});

test('a spec whose compiling was cancelled keeps its text, and can be compiled later', async () => {
  const jobs = { ...inlineJobs };
  const app = await firstVisit({ jobs });
  jobs.compile = () => Promise.reject(new Cancelled());
  await app.drop({ 'note.x': NOTE_SPEC });
  expect([app.state.uncompiledSpec.files[0].text, app.notices]).toEqual([NOTE_SPEC, []]);
  jobs.compile = inlineJobs.compile;
  await app.compile();
  expect(app.state.uncompiledSpec).toBeUndefined();
  expect(app.state.schema.findType('note')).toBeDefined();
});

test('another spec is used at once for what compiles, though it has errors', async () => {
  const app = await firstVisit();
  app.setFileText('parcel.x', 'struct all { int words[12]; };\nstruct typo { int a b; };');
  await app.compile();
  expect([isSpecStale(app.state), app.state.view.type]).toEqual([false, 'all']);
});
