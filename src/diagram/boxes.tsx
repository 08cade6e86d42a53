import type { Range } from '@xdray/document';
import { drawDiagram, type Diagram, type SvgElement } from '@xdray/teach';
import {
  createElement,
  useEffect,
  useRef,
  type KeyboardEvent,
  type MouseEvent,
  type ReactNode,
} from 'react';
import { useWidth } from '../ui/use-width.ts';
import { rowForKey } from '../ui/virtual-rows.tsx';
import type { ShownDiagram } from './use-diagram.ts';
import { inspector } from '../state/store.ts';

const WIDEST = 720;
const PAGE = 10;
const CURRENT_ID = 'current-box';

const propName = (attribute: string): string =>
  /^(aria|data)-/.test(attribute)
    ? attribute
    : attribute.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());

function render(node: SvgElement | string): ReactNode {
  if (typeof node === 'string') return node;
  const props = Object.entries(node.attributes).map(([name, value]) => [propName(name), value]);
  return createElement(node.tag, Object.fromEntries(props) as object, ...node.children.map(render));
}

/** Where each box and gap begins, in order. */
function stopsOf({ rows }: Diagram): number[] {
  const starts = rows.flatMap((row) =>
    row.kind === 'gap' ? row.start : row.cells.map(({ read }) => read.start),
  );
  return [...new Set(starts)];
}

export function Boxes({ diagram, picked, focus }: ShownDiagram) {
  const frame = useRef<HTMLDivElement>(null);
  const width = Math.min(useWidth(frame), WIDEST);
  const stops = stopsOf(diagram);
  const current = stops.findLastIndex((start) => focus !== undefined && start <= focus);

  useEffect(() => {
    const box = document.getElementById(CURRENT_ID);
    if (box) box.scrollIntoView({ block: 'nearest' });
    else frame.current!.scrollTo(0, 0);
  }, [diagram.title, focus]);

  // A read may be drawn as several cells. The first of them stands for it as an option.
  const named = new Set<number>();
  const attributesOf = ({ start }: Range, label: string): SvgElement['attributes'] => {
    const isPicked = !!picked && start >= picked.start && start < picked.end;
    const common = { 'data-offset': start };
    if (named.has(start)) return { ...common, 'aria-hidden': 'true' };
    named.add(start);
    const id = start === stops[current] ? CURRENT_ID : undefined;
    return { ...common, id, role: 'option', 'aria-label': label, 'aria-selected': `${isPicked}` };
  };
  const { content, height } = drawDiagram(diagram, {
    width: Math.max(width, 240),
    font: 'inherit',
    colour: (ink) => `var(--${ink})`,
    highlight: picked && { start: picked.start, end: picked.end, colour: 'var(--accent)' },
    attributesOf,
  });

  const onClick = ({ target }: MouseEvent): void => {
    const offset = (target as Element).closest<SVGElement>('[data-offset]')?.dataset.offset;
    if (offset) inspector.selectOffset(+offset, 'bytes');
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const stop = rowForKey(event.key, current, stops.length, PAGE);
    if (stop === undefined) return;
    event.preventDefault();
    inspector.selectOffset(stops[stop]!, 'bytes');
  };

  return (
    <div
      ref={frame}
      className="diagram mono"
      role="listbox"
      aria-label="Diagram"
      aria-multiselectable
      aria-activedescendant={current < 0 ? undefined : CURRENT_ID}
      tabIndex={0}
      onClick={onClick}
      onKeyDown={onKeyDown}
    >
      <svg role="none" width={width} height={height}>
        {render(content)}
      </svg>
    </div>
  );
}
