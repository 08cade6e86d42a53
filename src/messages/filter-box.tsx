import { escapeText } from '@xdray/codec/text';
import type { ListControls } from '@xdray/inspector';
import { useCombobox } from 'downshift';
import { useLayoutEffect, useRef, useState } from 'react';
import { useList } from './use-list.ts';

export function FilterBox({ list }: { list: ListControls }) {
  const filter = useList(list, ({ choices }) => choices.filter);
  const problem = useList(list, ({ filterProblem }) => filterProblem);
  const box = useRef<HTMLInputElement>(null);
  const underlay = useRef<HTMLDivElement>(null);
  const nextCursor = useRef<number>(undefined);
  const [offer, setOffer] = useState<ReturnType<ListControls['complete']>>();
  const hasOwnFields = useList(list, ({ items }) => !!items[0]?.view);
  const choices = [...(offer?.choices ?? [])];

  const change = (text: string, cursor: number): void => {
    list.choose({ filter: text });
    setOffer(list.complete(text, cursor));
  };
  const accept = (choice: string): void => {
    const before = `${filter.slice(0, offer!.start)}${choice} `;
    nextCursor.current = before.length;
    change(before + filter.slice(offer!.end).trimStart(), before.length);
  };
  const alignUnderlay = (): void => underlay.current?.scrollTo(box.current!.scrollLeft, 0);
  useLayoutEffect(() => {
    if (nextCursor.current !== undefined)
      box.current!.setSelectionRange(nextCursor.current, nextCursor.current);
    nextCursor.current = undefined;
    alignUnderlay();
  });

  const isOpen = choices.length > 0;
  const { highlightedIndex, getInputProps, getMenuProps, getItemProps } = useCombobox({
    items: choices,
    isOpen,
    inputValue: filter,
    selectedItem: null,
    onStateChange({ type, selectedItem }) {
      const { InputBlur, InputKeyDownEscape, InputKeyDownEnter } = useCombobox.stateChangeTypes;
      if (selectedItem && type !== InputBlur) accept(selectedItem);
      else if ([InputBlur, InputKeyDownEscape, InputKeyDownEnter].includes(type as never))
        setOffer(undefined);
    },
  });
  // A name that is still being typed is no mistake yet.
  const shownProblem = isOpen ? undefined : problem;

  return (
    <div className="filter-box picker">
      {shownProblem && (
        <div ref={underlay} className="input mono underlay" aria-hidden>
          {filter.slice(0, shownProblem.start)}
          <mark>{filter.slice(shownProblem.start, shownProblem.end)}</mark>
          {filter.slice(shownProblem.end)}
        </div>
      )}
      <input
        className="input mono"
        spellCheck={false}
        placeholder={`Filter: words, or  ${hasOwnFields ? 'any_field > 0 and other == "text"' : 'status != OK and offset > 4096'}`}
        // eslint-disable-next-line react-hooks/refs -- downshift only joins the ref with its own
        {...getInputProps({
          ref: box,
          'aria-label': 'Filter',
          onChange: ({ currentTarget: { value, selectionStart } }) =>
            change(value, selectionStart!),
          onScroll: alignUnderlay,
          onKeyDown(event) {
            if (event.key === 'Tab' && isOpen && !event.shiftKey && offer!.start < offer!.end) {
              event.preventDefault();
              accept(choices[Math.max(highlightedIndex, 0)]!);
            }
            if (event.key === 'Enter' && highlightedIndex < 0) list.choose({}, true);
          },
        })}
        // It takes any text, and only suggests words for it.
        role={undefined}
        aria-expanded={undefined}
        aria-invalid={!!shownProblem}
        aria-describedby={shownProblem && 'filter-problem'}
      />
      {shownProblem && (
        <p id="filter-problem" className="filter-problem error" role="alert">
          {escapeText(shownProblem.message)}
        </p>
      )}
      <ul className="menu" hidden={!isOpen} {...getMenuProps({ 'aria-label': 'Completions' })}>
        {choices.map((item, index) => (
          <li key={item} className="menu-item mono" {...getItemProps({ item, index })}>
            {item}
          </li>
        ))}
      </ul>
    </div>
  );
}
