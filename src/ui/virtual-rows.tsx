import {
  useImperativeHandle,
  useLayoutEffect,
  useRef,
  useState,
  type HTMLAttributes,
  type ReactNode,
  type Ref,
} from 'react';
import { flushSync } from 'react-dom';

const ROW_HEIGHT = 24;

// Browsers cap an element's height, so past this one pixel of the scroll bar stands for several.
const TALLEST = 8_000_000;
const EXTRA_ROWS = 4;

export interface VirtualRowsHandle {
  readonly element: HTMLDivElement;
  /** How many rows fit, for paging. */
  readonly pageSize: number;
  /** Scrolls only if the row is out of sight. With `centre`, it then shows what lies around it. */
  reveal(row: number, centre?: boolean): void;
}

interface VirtualRowsProps extends Omit<HTMLAttributes<HTMLDivElement>, 'children'> {
  count: number;
  /** One row of column titles that stays in place. */
  header?: ReactNode;
  /** Rows to bring into view with as little scrolling from the top as will do, also after a resize. */
  inView?: { readonly first: number; readonly last: number };
  /** Each element needs a key, and the height of `--row`. */
  children: (row: number) => ReactNode;
  ref?: Ref<VirtualRowsHandle>;
}

/**
 * Draws only the rows in sight. All have one height, so nothing is measured or kept for each:
 * an edit costs the same with sixty million rows as with six.
 */
export function VirtualRows({
  count,
  header,
  inView,
  children,
  ref,
  className = '',
  ...rest
}: VirtualRowsProps) {
  const element = useRef<HTMLDivElement>(null);
  const [height, setHeight] = useState(window.innerHeight);
  // `top` is where the rows are; it differs from `scrollTop` only past the tallest height.
  const [scroll, setScroll] = useState({ scrollTop: 0, top: 0 });
  const room = Math.max(height - (header ? ROW_HEIGHT : 0), ROW_HEIGHT);
  const full = count * ROW_HEIGHT;
  const drawn = Math.min(full, TALLEST);
  const scale = full > drawn ? (full - room) / (drawn - room) : 1;
  const top = Math.max(Math.min(scroll.top, full - room), 0);
  const scrollTop = scale === 1 ? top : scroll.scrollTop;

  useLayoutEffect(() => {
    const observer = new ResizeObserver(() => setHeight(element.current?.clientHeight ?? 0));
    observer.observe(element.current!);
    return () => observer.disconnect();
  }, []);

  useLayoutEffect(() => {
    if (!inView) return;
    // One row more shows that nothing of them is cut off.
    const hidden = Math.ceil(inView.last + 2 - room / ROW_HEIGHT);
    const target = Math.max(Math.min(hidden, inView.first), 0) * ROW_HEIGHT;
    element.current!.scrollTop = target / scale;
    setScroll({ scrollTop: element.current!.scrollTop, top: target });
  }, [inView, room, scale]);

  useImperativeHandle(ref, () => ({
    element: element.current!,
    pageSize: Math.max(Math.floor(room / ROW_HEIGHT) - 1, 1),
    reveal(row, centre) {
      const y = row * ROW_HEIGHT;
      const visible = element.current!.clientHeight - (header ? ROW_HEIGHT : 0);
      if (visible <= 0 || (y >= top && y + ROW_HEIGHT <= top + visible)) return;
      const nearest = y < top ? y : y + ROW_HEIGHT - visible;
      const wanted = centre ? y - ROW_HEIGHT * Math.floor(visible / ROW_HEIGHT / 3) : nearest;
      const target = Math.max(Math.min(wanted, full - visible), 0);
      element.current!.scrollTop = target / scale;
      setScroll({ scrollTop: element.current!.scrollTop, top: target });
    },
  }));

  const onScroll = (): void => {
    const now = element.current!.scrollTop;
    // Drawn in the same frame, so that fast scrolling shows no blank rows.
    if (now !== scroll.scrollTop) flushSync(() => setScroll({ scrollTop: now, top: now * scale }));
  };

  const first = Math.max(Math.floor(top / ROW_HEIGHT) - EXTRA_ROWS, 0);
  const last = Math.min(Math.ceil((top + room) / ROW_HEIGHT) + EXTRA_ROWS, count);
  return (
    <div
      ref={element}
      className={`rows ${className}`}
      aria-rowcount={count + (header ? 1 : 0)}
      tabIndex={0}
      onScroll={onScroll}
      {...rest}
    >
      {header}
      <div className="rows-body" role="presentation" style={{ height: drawn }}>
        <div role="rowgroup" style={{ top: scrollTop - top + first * ROW_HEIGHT }}>
          {Array.from({ length: last - first }, (_, i) => children(first + i))}
        </div>
      </div>
    </div>
  );
}

/** The row that a movement key leads to, or undefined for any other key. */
export function rowForKey(
  key: string,
  row: number,
  count: number,
  pageSize: number,
): number | undefined {
  const target = {
    ArrowUp: row - 1,
    ArrowDown: row + 1,
    PageUp: row - pageSize,
    PageDown: row + pageSize,
    Home: 0,
    End: count - 1,
  }[key];
  return target === undefined ? undefined : Math.max(Math.min(target, count - 1), 0);
}
