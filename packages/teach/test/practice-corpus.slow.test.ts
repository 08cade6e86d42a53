import { compileSpec, decodeJson } from '@xdray/codec';
import { describe, expect, test } from 'vitest';
import { corpusFolder, corpusSpec, hasCorpus } from '../../../test-support/corpus.ts';
import { schemaOf } from '../../../test-support/xdr.ts';
import { isSoundTask, makeTask, pose, TOP_LEVEL, walkthroughOf } from '../src/index.ts';

const TASKS = 150;
const families = corpusFolder('specs').filter((name) => !name.endsWith('.md'));

describe.skipIf(!hasCorpus)('tasks on published specs', () => {
  test.each(families)('show all of %s that is needed to read the bytes', (family) => {
    const { types } = compileSpec(corpusSpec(family)).schema;
    for (let i = 0; i < TASKS; i++) {
      const task = makeTask(types, 7, i, 1 + Math.floor((i * TOP_LEVEL) / TASKS));
      expect(isSoundTask(task)).toBe(true);
      expect(walkthroughOf(task).roles).toHaveLength(task.bytes.length);
      const shown = schemaOf(pose(task).spec).type(task.type.name);
      expect(decodeJson(shown, task.bytes)).toEqual(decodeJson(task.type, task.bytes));
    }
  });
});
