import { plural } from '@xdray/codec/text';
import { clockText, narrowFilter, timelineOf, type ListControls } from '@xdray/inspector';
import { latencyText } from '@xdray/protocols/messages';
import { useMemo, useState, type KeyboardEvent, type PointerEvent } from 'react';
import { useList } from './use-list.ts';

const BINS = 120;
const HEIGHT = 30;
const TICKS = [0, 0.25, 0.5, 0.75, 1];

/** Calls, errors and the slowest reply over time. Dragging, or Shift with the arrow keys, picks a range. */
export function Timeline({ list }: { list: ListControls }) {
  const items = useList(list, (state) => state.items);
  const filter = useList(list, ({ choices }) => choices.filter);
  const timeline = useMemo(() => timelineOf(items, BINS), [items]);
  const [range, setRange] = useState<{ anchor: number; cursor: number; filter?: string }>();
  if (!timeline) return null;
  const noun = items[0]!.kind === 'message' ? 'item' : 'call';
  const { start, end, bins } = timeline;
  const mostCalls = Math.max(...bins.map(({ calls, errors }) => Math.max(calls, errors)), 1);
  const slowest = Math.max(...bins.map((bin) => bin.slowest));
  const barHeight = (count: number): number => count && Math.max((HEIGHT * count) / mostCalls, 3);
  const [first, last] = range ? [range.anchor, range.cursor].sort((a, b) => a - b) : [];
  const isRangeShown = range && (range.filter === undefined || filter.includes(range.filter));

  const clamp = (bin: number): number => Math.max(Math.min(bin, BINS - 1), 0);
  const binAt = ({ currentTarget, clientX }: PointerEvent): number => {
    const { left, width } = currentTarget.getBoundingClientRect();
    return clamp(Math.floor(((clientX - left) / width) * BINS));
  };
  const apply = (): void => {
    if (!range) return;
    const own = timeline.filterOf(first!, last!);
    setRange({ ...range, filter: own });
    list.choose({ filter: narrowFilter(filter, own) }, true);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = {
      ArrowLeft: -1,
      ArrowRight: 1,
      PageUp: -10,
      PageDown: 10,
      Home: -BINS,
      End: BINS,
    }[event.key];
    if (event.key === 'Enter') apply();
    if (step === undefined) return;
    event.preventDefault();
    const cursor = clamp((range?.cursor ?? 0) + step);
    setRange({ anchor: event.shiftKey ? (range?.anchor ?? 0) : cursor, cursor });
  };
  const timeAt = (share: number): string => clockText(start + share * (end - start));
  const cursor = range?.cursor ?? 0;
  const { calls, errors } = bins[cursor]!;

  return (
    <div className="timeline">
      <div className="legend-lines" aria-hidden>
        <span className="muted">{noun}s</span>
        {slowest > 0 && (
          <span className="warning" title={`The slowest reply took ${latencyText(slowest)}`}>
            slowest
          </span>
        )}
      </div>
      <svg
        viewBox={`0 0 ${BINS} ${HEIGHT}`}
        preserveAspectRatio="none"
        role="slider"
        tabIndex={0}
        aria-label="Timeline: Shift and the arrow keys pick a range, and Enter filters by it"
        aria-valuemin={0}
        aria-valuemax={BINS - 1}
        aria-valuenow={cursor}
        aria-valuetext={`${timeAt(cursor / BINS)}: ${plural(calls, noun)}, ${plural(errors, 'error')}`}
        onKeyDown={onKeyDown}
        onPointerDown={(event) => {
          event.currentTarget.setPointerCapture(event.pointerId);
          setRange({ anchor: binAt(event), cursor: binAt(event) });
        }}
        onPointerMove={(event) =>
          event.currentTarget.hasPointerCapture(event.pointerId) &&
          setRange({ anchor: range!.anchor, cursor: binAt(event) })
        }
        onPointerUp={apply}
      >
        {isRangeShown && (
          <rect className="range" x={first} width={last! - first! + 1} height={HEIGHT} />
        )}
        {bins.flatMap((bin, x) =>
          (['calls', 'errors'] as const).map(
            (kind) =>
              bin[kind] > 0 && (
                <rect
                  key={`${kind}${x}`}
                  className={kind}
                  x={x + 0.12}
                  width={0.76}
                  y={HEIGHT - barHeight(bin[kind])}
                  height={barHeight(bin[kind])}
                />
              ),
          ),
        )}
        {slowest > 0 && (
          <polyline
            points={bins
              .map((bin, x) => `${x + 0.5},${HEIGHT - 1 - ((HEIGHT - 2) * bin.slowest) / slowest}`)
              .join(' ')}
          />
        )}
      </svg>
      <div className="ticks muted" aria-hidden>
        {TICKS.map((share) => (
          <span key={share}>{timeAt(share).slice(0, end - start > 20 ? -4 : undefined)}</span>
        ))}
      </div>
    </div>
  );
}
