import { useCombobox } from 'downshift';
import { ChevronDown } from 'lucide-react';
import { useState } from 'react';

export interface PickerItem {
  readonly name: string;
  readonly detail?: string;
  readonly tone?: 'good' | 'muted';
  readonly pick: () => unknown;
}

interface PickerProps {
  label: string;
  /** Shown while nothing is being typed. */
  value: string;
  placeholder: string;
  search: (query: string) => readonly PickerItem[];
  startsOpen?: boolean;
  className?: string;
}

/** A text box that searches a list. */
export function Picker({
  label,
  value,
  placeholder,
  search,
  startsOpen = false,
  className = '',
}: PickerProps) {
  const [query, setQuery] = useState<string>();
  const [items, setItems] = useState(() => (startsOpen ? [...search('')] : []));
  const show = (typed: string | undefined): void => {
    setQuery(typed);
    setItems([...search(typed ?? '')]);
  };
  const { isOpen, highlightedIndex, getInputProps, getMenuProps, getItemProps } = useCombobox({
    items,
    initialIsOpen: startsOpen,
    inputValue: query ?? value,
    selectedItem: null,
    itemToString: (item) => item?.name ?? '',
    stateReducer: (_, { type, changes }) => {
      const { InputChange, InputBlur } = useCombobox.stateChangeTypes;
      if (type === InputChange) return { ...changes, highlightedIndex: 0 };
      // Leaving the box must not pick whatever happens to be highlighted.
      return type === InputBlur ? { ...changes, selectedItem: null } : changes;
    },
    onIsOpenChange: ({ isOpen: opens, type }) => {
      if (!opens) setQuery(undefined);
      else if (type !== useCombobox.stateChangeTypes.InputChange) show(undefined);
    },
    onSelectedItemChange: ({ selectedItem }) => void selectedItem?.pick(),
  });

  return (
    <div className={`picker ${className}`}>
      <input
        className="input mono"
        spellCheck={false}
        placeholder={placeholder}
        {...getInputProps({
          'aria-label': label,
          onChange: (event) => show(event.currentTarget.value),
          // Enter with nothing highlighted takes the name that is shown, which makes a guess a choice.
          onKeyDown: ({ key, currentTarget: { value: text } }) => {
            if (key === 'Enter' && highlightedIndex < 0)
              search(text)
                .find(({ name }) => name === text)
                ?.pick();
          },
          onFocus: (event) => event.currentTarget.select(),
          onClick: (event) => query === undefined && event.currentTarget.select(),
        })}
      />
      <ChevronDown />
      <ul className="menu" hidden={!isOpen} {...getMenuProps({ 'aria-label': 'Choices' })}>
        {isOpen &&
          items.map((item, index) => (
            <li key={index} className="menu-item" {...getItemProps({ item, index })}>
              <span className="clip mono">{item.name}</span>
              <span className={`menu-detail ${item.tone ?? ''}`}>{item.detail}</span>
            </li>
          ))}
        {isOpen && items.length === 0 && (
          <li className="menu-item muted" role="option" aria-selected={false} aria-disabled>
            Nothing matches
          </li>
        )}
      </ul>
    </div>
  );
}
