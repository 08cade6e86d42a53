import { byteToHex } from '@xdray/codec/text';
import type { Range, Role } from '@xdray/document';
import { fitted } from './columns.ts';
import {
  openingBetween,
  ROW_BITS,
  type Cell,
  type Diagram,
  type DiagramRow,
  type GapRow,
  type WordRow,
} from './diagram.ts';
import { offsetWriter } from './diagram-text.ts';

/** Markup as data, so that the page and the exported file are drawn by the same code. */
export interface SvgElement {
  readonly tag: string;
  readonly attributes: Readonly<Record<string, string | number | undefined>>;
  readonly children: readonly (SvgElement | string)[];
}

export type Ink = Exclude<Role, 'padding' | 'unread'> | 'page' | 'hatch' | 'text' | 'muted';

export interface Drawing {
  readonly width: number;
  readonly font: string;
  readonly colour: (ink: Ink) => string;
  /** Bytes to draw a line around, in this colour. */
  readonly highlight?: Range & { readonly colour: string };
  /** Further attributes for the group of a box or a gap. */
  readonly attributesOf?: (range: Range, label: string) => SvgElement['attributes'];
}

type BitSpan = readonly [from: number, to: number];

const ROW_HEIGHT = 36;
const RULER_HEIGHT = 28;
const LABEL_SIZE = 12;
const SMALL_SIZE = 10;
// The advance of a monospaced character, as a part of its size.
const ADVANCE = 0.6;
const MARGIN = 8;

export const element = (
  tag: string,
  attributes: SvgElement['attributes'],
  ...children: SvgElement['children']
): SvgElement => ({ tag, attributes, children });

const top = (row: number): number => RULER_HEIGHT + row * ROW_HEIGHT + 0.5;

class Painter {
  readonly #drawing: Drawing;
  readonly #offset: (offset: number) => string;
  readonly #left: number;
  readonly #bitWidth: number;

  constructor(diagram: Diagram, drawing: Drawing) {
    this.#drawing = drawing;
    this.#offset = offsetWriter(diagram);
    this.#left = Math.round(this.#offset(0).length * SMALL_SIZE * ADVANCE) + 2 * MARGIN;
    this.#bitWidth = (drawing.width - this.#left - MARGIN) / ROW_BITS;
  }

  /** Lines lie on half pixels, where they are sharp. */
  #x(bit: number): number {
    return Math.floor(this.#left + bit * this.#bitWidth) + 0.5;
  }

  #small(x: number, y: number, text: string): SvgElement {
    const fill = this.#drawing.colour('muted');
    return element('text', { x, y, fill, 'font-size': SMALL_SIZE }, text);
  }

  #label(firstBit: number, bits: number, y: number, words: Pick<Cell, 'label' | 'brief'>) {
    const room = Math.floor((bits * this.#bitWidth - 6) / (LABEL_SIZE * ADVANCE));
    return element('text', { x: this.#x(firstBit + bits / 2), y }, fitted(words, room));
  }

  #lines(d: string, dashes?: string): SvgElement {
    const stroke = this.#drawing.colour('muted');
    return element('path', { d, stroke, fill: 'none', 'stroke-dasharray': dashes });
  }

  /** A level line along `span`, but for the part that is in `except`. */
  #across(y: number, [from, to]: BitSpan, except: BitSpan): string {
    const pieces: BitSpan[] = [
      [from, Math.min(to, except[0])],
      [Math.max(from, except[1]), to],
    ];
    return pieces.map(([a, b]) => (a < b ? `M${this.#x(a)} ${y}H${this.#x(b)}` : '')).join('');
  }

  #sides(y: number, span: BitSpan): string {
    return span.map((bit) => `M${this.#x(bit)} ${y}v${ROW_HEIGHT}`).join('');
  }

  highlight(rows: readonly DiagramRow[]): SvgElement[] {
    const { highlight } = this.#drawing;
    if (!highlight) return [];
    const spanOf = (row: DiagramRow | undefined): BitSpan => {
      const cells = (row?.kind === 'word' ? row.cells : []).filter(
        ({ read }) => read.start >= highlight.start && read.start < highlight.end,
      );
      const last = cells.at(-1);
      return last ? [cells[0]!.firstBit, last.firstBit + last.bits] : [0, 0];
    };
    const edges = rows.map((row, i) => {
      const span = spanOf(row);
      if (span[1] === 0) return '';
      const above = this.#across(top(i), span, spanOf(rows[i - 1]));
      const below = this.#across(top(i + 1), span, spanOf(rows[i + 1]));
      return this.#sides(top(i), span) + above + below;
    });
    const pen = { stroke: highlight.colour, 'stroke-width': 3, 'stroke-linecap': 'square' };
    return [element('path', { d: edges.join(''), ...pen })];
  }

  ruler(): SvgElement[] {
    return Array.from({ length: ROW_BITS }, (_, bit) => [
      ...(bit % 10 ? [] : [this.#small(this.#x(bit + 0.5), 10, String(bit / 10))]),
      this.#small(this.#x(bit + 0.5), 22, String(bit % 10)),
    ]).flat();
  }

  #box({ firstBit, bits }: Pick<Cell, 'firstBit' | 'bits'>, y: number, fill: string): SvgElement {
    const x = this.#x(firstBit);
    return element('rect', {
      x,
      y,
      width: this.#x(firstBit + bits) - x,
      height: ROW_HEIGHT,
      fill,
      'shape-rendering': 'crispEdges',
    });
  }

  cell(cell: Cell, y: number): SvgElement {
    const { colour, attributesOf } = this.#drawing;
    const { role, firstBit, bits, label } = cell;
    const fill = role === 'padding' ? 'url(#hatch)' : colour(role === 'unread' ? 'page' : role);
    return element(
      'g',
      attributesOf?.(cell.read, label) ?? {},
      element('title', {}, label),
      this.#box(cell, y, fill),
      ...(cell.continues ? [] : [this.#label(firstBit, bits, y + 15, cell)]),
    );
  }

  gap({ start, note }: GapRow, y: number): SvgElement {
    const { colour, attributesOf } = this.#drawing;
    return element(
      'g',
      attributesOf?.({ start, end: start }, note) ?? {},
      this.#box({ firstBit: 0, bits: ROW_BITS }, y, colour('page')),
      this.#label(0, ROW_BITS, y + 22, { label: `⋮ ${note}` }),
    );
  }

  gapFrame(y: number): SvgElement[] {
    return [this.#lines(this.#sides(y, [0, ROW_BITS]), '2 3')];
  }

  /** The offset, the bytes and the lines of a row. */
  wordFrame({ start, bytes, cells }: WordRow, y: number, opening: BitSpan): SvgElement[] {
    const edges = cells.map(({ firstBit, bits, continues }) => {
      const span = [firstBit, firstBit + bits] as const;
      return this.#sides(y, span) + (continues ? '' : this.#across(y, span, [0, 0]));
    });
    const bottom = this.#across(y + ROW_HEIGHT, [0, bytes.length * 8], opening);
    const digits = bytes.map((byte, i) => {
      const middle = 8 * i + 4;
      const isParted = cells.some(({ firstBit }) => firstBit === middle);
      return this.#small(this.#x(middle), y + 30, [...byteToHex(byte)].join(isParted ? ' ' : ''));
    });
    return [
      this.#lines(edges.join('') + bottom),
      this.#small(this.#left / 2, y + 22, this.#offset(start)),
      ...digits,
    ];
  }
}

function hatching({ colour }: Drawing): SvgElement {
  const tile = { width: 5, height: 5 };
  return element(
    'pattern',
    { id: 'hatch', ...tile, patternUnits: 'userSpaceOnUse', patternTransform: 'rotate(45)' },
    element('rect', { ...tile, fill: colour('page') }),
    element('rect', { ...tile, width: 2, fill: colour('hatch') }),
  );
}

/** The contents of an `svg` element as wide as the drawing says, and its height. */
export function drawDiagram(
  diagram: Diagram,
  drawing: Drawing,
): { content: SvgElement; height: number } {
  const { rows } = diagram;
  const painter = new Painter(diagram, drawing);
  const boxes = rows.flatMap((row, i) =>
    row.kind === 'gap'
      ? painter.gap(row, top(i))
      : row.cells.map((cell) => painter.cell(cell, top(i))),
  );
  const frames = rows.flatMap((row, i) =>
    row.kind === 'gap'
      ? painter.gapFrame(top(i))
      : painter.wordFrame(row, top(i), openingBetween(row, rows[i + 1])),
  );
  const content = element(
    'g',
    {
      fill: drawing.colour('text'),
      'font-family': drawing.font,
      'font-size': LABEL_SIZE,
      'text-anchor': 'middle',
    },
    hatching(drawing),
    ...boxes,
    element(
      'g',
      { 'aria-hidden': 'true', 'pointer-events': 'none' },
      ...painter.ruler(),
      ...frames,
      ...painter.highlight(rows),
    ),
  );
  return { content, height: Math.floor(top(rows.length)) + MARGIN };
}
