// What the first tree can be drawn without. It is one download, so that it all arrives at once.
export { Group, Panel, Separator } from 'react-resizable-panels';
export { Tools } from '../toolbar/tools.tsx';
export { ReadingItems } from '../bytes/reading-items.tsx';
