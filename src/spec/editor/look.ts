// What the plain text box and Monaco must agree on, so that one takes the other's place unnoticed.
export const EDITOR_NAME = 'Specification';
export const PLACEHOLDER = 'Paste or type a .x spec, or drop files';
export const FONT_SIZE = 12.5;
export const LINE_HEIGHT = 21;
export const TOP_PADDING = 8;
export const LEAST_GUTTER_DIGITS = 4;
export const GUTTER_GAP = 10;
export const TAB_SIZE = 4;
