// What there is to practise: a topic, the open spec, or a teacher's exercise.
import { compileSpec, type XdrType } from '@xdray/codec';
import { reachableTypes, shapeOf, typeName } from '@xdray/codec/schema';
import { mainValue } from '@xdray/document';
import { levelOf, makeTask, TOPICS, type Progress, type Task, type Topic } from '@xdray/teach';
import { findType } from '../active-spec.ts';
import type { State } from '../model/state.ts';

/** A run of tasks. */
export interface Series {
  /** Progress is kept under it. */
  readonly key: string;
  readonly title: string;
  /** Set if it ends. */
  readonly count?: number;
  /** Undefined at the end. */
  readonly taskAt: (progress: Progress) => Task | undefined;
}

const endless = (key: string, title: string, types: readonly XdrType[]): Series => ({
  key,
  title,
  taskAt: (progress) => makeTask(types, progress.seed, progress.done, levelOf(progress)),
});

const hasParts = (type: XdrType): boolean =>
  ['struct', 'union', 'array', 'list', 'optional'].includes(shapeOf(type).kind);

export function topicSeries(topic: Topic): Series {
  const { title, spec } = TOPICS[topic];
  const { types } = compileSpec([{ name: `${topic}.x`, text: spec }]).schema;
  return endless(`topic ${topic}`, title, types.filter(hasParts));
}

/** The open value, or the body of the open message, if the spec has a name for its type. */
export function openValue({ activeSpec, document }: State) {
  const node = document.root && mainValue(document.root);
  const type = node && findType(activeSpec, typeName(node.type));
  return type && { type, bytes: node.bytes };
}

/** The open type and those inside it, which make the easier tasks. With none open, all types. */
export function typesToPractise(state: State): XdrType[] {
  const { activeSpec } = state;
  const root = openValue(state)?.type;
  const types = root ? reachableTypes([root]) : activeSpec.schema.types;
  const named = types.filter((type) => type.name && findType(activeSpec, type.name) === type);
  const larger = [...new Set([...(root ? [root] : []), ...named.filter(hasParts)])];
  return larger.length > 0 ? larger : named;
}

/** Undefined if the spec has no type with a value small enough. */
export function openSeries(state: State): Series | undefined {
  const types = typesToPractise(state);
  const root = openValue(state)?.type;
  const spec = state.activeSpec.builtIn?.title ?? state.spec.files[0]?.name;
  const title = root ? `${typeName(root)}, in ${spec}` : `All of ${spec}`;
  return makeTask(types, 0, 0, 1) && endless(`spec ${title}`, title, types);
}
