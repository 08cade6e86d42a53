import type { KeyboardEvent } from 'react';

interface TabsProps<Id extends string> {
  label: string;
  tabs: readonly (readonly [id: Id, title: string])[];
  current: Id;
  onChange: (id: Id) => void;
  className?: string;
}

/** Moves between the tabs of a tab list with the arrow keys. */
export function onTabListKey(event: KeyboardEvent<HTMLElement>): void {
  const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
  const tabs = [...event.currentTarget.querySelectorAll<HTMLElement>('[role=tab]')];
  const index = tabs.indexOf(event.target as HTMLElement);
  if (!step || index < 0) return;
  const next = tabs.at((index + step) % tabs.length)!;
  next.focus();
  next.click();
}

export function Tabs<Id extends string>({
  label,
  tabs,
  current,
  onChange,
  className = '',
}: TabsProps<Id>) {
  return (
    <div className={`tabs ${className}`} role="tablist" aria-label={label} onKeyDown={onTabListKey}>
      {tabs.map(([id, title]) => (
        <button
          key={id}
          role="tab"
          aria-selected={id === current}
          tabIndex={id === current ? 0 : -1}
          onClick={() => onChange(id)}
        >
          {title}
        </button>
      ))}
    </div>
  );
}
