// The jobs that nearly every visit needs, though not to draw its first tree.
export { readText } from '@xdray/input';
export { readContent } from '../content.ts';
export { detect } from '../detect/detect.ts';
export { openView } from '../view.ts';
