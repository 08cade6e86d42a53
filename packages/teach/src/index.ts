// Explains XDR's layout: sentences, diagrams, steps and lessons.
export { diagramSvg } from './diagram-file.ts';
export { drawDiagram, type SvgElement } from './diagram-svg.ts';
export { diagramText } from './diagram-text.ts';
export { diagramOf, type Diagram } from './diagram.ts';
export { explainEdit } from './explain-edit.ts';
export { explain, explainUnread, type Statement } from './explain.ts';
export { isSlug, LESSON_TITLES, SLUGS, type Slug } from './lessons/catalogue.ts';
export type { Lesson } from './lessons/lesson.ts';
export { LESSONS } from './lessons/lessons.ts';
export type { Sentence } from './sentence.ts';
export { sizeSum } from './sizes.ts';
export { stepAt, type Step } from './steps.ts';
export { describeMistakes, type Contrast, type MistakeText } from './mistakes/describe.ts';
export { findMistakes, type FoundMistake } from './mistakes/find.ts';
export { reverseWords } from './mistakes/forms.ts';
export { MISTAKE_NAMES, type MistakeName } from './mistakes/names.ts';
