import { COLUMNS, type ListControls } from '@xdray/inspector';
import { ArrowDown, ArrowUp, X } from 'lucide-react';
import { useEffect, useMemo, useRef, type CSSProperties, type KeyboardEvent } from 'react';
import { setUi } from '../state/ui.ts';
import { useWidth } from '../ui/use-width.ts';
import { rowForKey, VirtualRows, type VirtualRowsHandle } from '../ui/virtual-rows.tsx';
import { Cell } from './cell.tsx';
import { fitColumns, longestNames } from './column-widths.ts';
import { useList } from './use-list.ts';

function Heading({ list, name, isField }: { list: ListControls; name: string; isField?: boolean }) {
  const { sort, fields } = useList(list, ({ choices }) => choices);
  const column = isField ? undefined : COLUMNS.get(name);
  const own = sort?.by === name ? sort : undefined;
  // Whoever sorts by latency is after the slowest.
  const startsDown = column?.kind === 'seconds';
  const next = !own ? startsDown : own.descending === startsDown ? !startsDown : undefined;
  const isNumber = column?.kind === 'number' || column?.kind === 'seconds';
  return (
    <div
      role="columnheader"
      className={isNumber ? 'number' : ''}
      aria-sort={own && (own.descending ? 'descending' : 'ascending')}
    >
      <button
        className="link clip"
        onClick={() =>
          list.choose({ sort: next === undefined ? next : { by: name, descending: next } })
        }
      >
        {column?.title ?? name}
      </button>
      {own && (own.descending ? <ArrowDown /> : <ArrowUp />)}
      {isField && (
        <button
          className="link"
          aria-label={`Remove the column ${name}`}
          onClick={() =>
            list.choose({
              fields: fields.filter((field) => field !== name),
              sort: own ? undefined : sort,
            })
          }
        >
          <X />
        </button>
      )}
    </div>
  );
}

export function ItemGrid({ list }: { list: ListControls }) {
  const {
    count,
    items,
    columns: useful,
    shown,
    partners,
    current,
    filterProblem,
    isFiltering,
  } = useList(list, (state) => state);
  const { indexes, fields, cells, choices } = shown;
  const rows = useRef<VirtualRowsHandle>(null);
  const frame = useRef<HTMLDivElement>(null);
  const room = useWidth(frame) || Infinity;
  const longest = useMemo(() => longestNames(items), [items]);
  const { names: columns, tracks } = fitColumns(room, useful, fields.length, longest);
  const length = indexes?.length ?? count;
  const indexAt = (place: number): number => indexes?.[place] ?? place;
  const place = useMemo(
    () => (current === undefined ? -1 : (indexes?.indexOf(current) ?? current)),
    [indexes, current],
  );

  const seen = useRef({ current, choices });
  useEffect(() => {
    // Rows that arrive while the user scrolls must not pull the list back.
    const before = seen.current;
    seen.current = { current, choices };
    const isOtherView = choices !== before.choices;
    if (choices.sort !== before.choices.sort || (isOtherView && place < 0)) rows.current!.reveal(0);
    else if (place >= 0 && (current !== before.current || isOtherView))
      rows.current!.reveal(place, isOtherView);
  });

  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.target !== event.currentTarget || length === 0) return;
    const next = rowForKey(event.key, place, length, rows.current!.pageSize);
    const partner = partners?.[current ?? -1] ?? -1;
    if (next !== undefined) void list.open(indexAt(next));
    else if ((event.key === 'ArrowLeft' || event.key === 'ArrowRight') && partner >= 0)
      void list.open(partner);
    else return;
    event.preventDefault();
  };

  return (
    <div
      ref={frame}
      className="item-grid"
      style={{ '--columns': tracks.join(' ') } as CSSProperties}
    >
      <VirtualRows
        ref={rows}
        role="grid"
        aria-label="Messages"
        aria-busy={isFiltering}
        aria-activedescendant={place < 0 ? undefined : `message-${current}`}
        className={`messages ${filterProblem || isFiltering ? 'waiting' : ''}`}
        count={length}
        onKeyDown={onKeyDown}
        header={
          columns.length > 0 && (
            <div className="row heading" role="row" aria-rowindex={1}>
              {columns.map((name) => (
                <Heading key={name} list={list} name={name} />
              ))}
              {fields.map((name) => (
                <Heading key={`field ${name}`} list={list} name={name} isField />
              ))}
            </div>
          )
        }
      >
        {(at) => {
          const item = list.itemAt(indexAt(at));
          const partner = partners?.[item.index];
          return (
            <div
              key={at}
              id={`message-${item.index}`}
              className={`row mono ${at === place ? 'current' : ''} ${partner !== undefined && partner === current ? 'partner' : ''}`}
              role="row"
              aria-rowindex={at + 2}
              aria-selected={at === place}
              onClick={() =>
                void (at === place ? Promise.resolve() : list.open(item.index)).then(() =>
                  setUi({ pane: 'tree' }),
                )
              }
            >
              {columns.map((name) => (
                <Cell key={name} name={name} item={item} partners={partners} />
              ))}
              {cells.map((texts, i) => (
                <div key={i} role="gridcell" title={texts[at]}>
                  <span className="clip">{texts[at]}</span>
                </div>
              ))}
            </div>
          );
        }}
      </VirtualRows>
    </div>
  );
}
