import * as Dropdown from '@radix-ui/react-dropdown-menu';
import { Check, ChevronDown, ChevronRight } from 'lucide-react';
import { useRef, type ReactNode } from 'react';

interface MenuProps {
  /** The button's text. With `icon` it is only its accessible name. */
  label: string;
  icon?: ReactNode;
  /** The accessible name, where the text alone would not say what the menu is for. */
  name?: string;
  className?: string;
  align?: 'start' | 'end';
  /** Rendered only while the menu is open. */
  children: ReactNode;
}

export function Menu({ label, icon, name, className = '', align = 'end', children }: MenuProps) {
  return (
    <Dropdown.Root modal={false}>
      <Dropdown.Trigger
        className={`button ${icon ? 'icon' : ''} ${className}`}
        aria-label={icon ? label : name}
        title={icon ? label : undefined}
      >
        {icon ?? (
          <>
            <span className="clip">{label}</span>
            <ChevronDown />
          </>
        )}
      </Dropdown.Trigger>
      <Dropdown.Portal>
        <Dropdown.Content className="menu" align={align} sideOffset={4} collisionPadding={8} loop>
          {children}
        </Dropdown.Content>
      </Dropdown.Portal>
    </Dropdown.Root>
  );
}

interface PopupMenuProps {
  name: string;
  at: { x: number; y: number };
  onClose: () => void;
  /** Called when the menu is gone and focus needs a place. */
  restoreFocus: () => void;
  children: ReactNode;
}

/** A menu with no button of its own, open for as long as it is rendered. */
export function PopupMenu({ name, at, onClose, restoreFocus, children }: PopupMenuProps) {
  const hasBeenEntered = useRef(false);
  return (
    <Dropdown.Root open modal={false} onOpenChange={onClose}>
      <Dropdown.Trigger asChild>
        <span aria-hidden style={{ position: 'fixed', left: at.x, top: at.y }} />
      </Dropdown.Trigger>
      <Dropdown.Portal>
        <Dropdown.Content
          className="menu"
          aria-label={name}
          aria-labelledby={undefined}
          align="start"
          collisionPadding={8}
          loop
          onFocus={({ currentTarget: menu }) => {
            if (hasBeenEntered.current) return;
            hasBeenEntered.current = true;
            (
              menu.querySelector<HTMLElement>('[aria-checked=true]') ??
              menu.querySelector<HTMLElement>('.menu-item')
            )?.focus();
          }}
          onCloseAutoFocus={(event) => {
            event.preventDefault();
            restoreFocus();
          }}
        >
          {children}
        </Dropdown.Content>
      </Dropdown.Portal>
    </Dropdown.Root>
  );
}

interface ItemProps {
  children: string;
  /** A shortcut or a few words, shown at the right. */
  detail?: string;
  disabled?: boolean;
  onSelect: () => unknown;
}

function ItemText({ children, detail }: Pick<ItemProps, 'children' | 'detail'>) {
  return (
    <>
      <span className="clip">{children}</span>
      {detail && (
        <span className="menu-detail clip" aria-hidden>
          {detail}
        </span>
      )}
    </>
  );
}

export function MenuItem({ children, detail, disabled, onSelect }: ItemProps) {
  return (
    <Dropdown.Item
      className="menu-item"
      textValue={children}
      disabled={disabled}
      onSelect={() => void onSelect()}
    >
      <ItemText detail={detail}>{children}</ItemText>
    </Dropdown.Item>
  );
}

/** One of several, of which the present one has a tick. */
export function MenuChoice({
  children,
  detail,
  checked,
  mono,
  onSelect,
}: ItemProps & { checked: boolean; mono?: boolean }) {
  return (
    <Dropdown.Item
      className={`menu-item ${mono ? 'mono' : ''}`}
      role="menuitemradio"
      aria-checked={checked}
      textValue={children}
      onSelect={() => void onSelect()}
    >
      <span className="menu-check">{checked && <Check />}</span>
      <ItemText detail={detail}>{children}</ItemText>
    </Dropdown.Item>
  );
}

export function SubMenu({ label, children }: { label: string; children: ReactNode }) {
  return (
    <Dropdown.Sub>
      <Dropdown.SubTrigger className="menu-item">
        {label}
        <span className="spacer" />
        <ChevronRight />
      </Dropdown.SubTrigger>
      <Dropdown.Portal>
        <Dropdown.SubContent className="menu" collisionPadding={8}>
          {children}
        </Dropdown.SubContent>
      </Dropdown.Portal>
    </Dropdown.Sub>
  );
}

export function MenuHeading({ children }: { children: string }) {
  return <Dropdown.Label className="menu-heading">{children}</Dropdown.Label>;
}

export function MenuLine() {
  return <Dropdown.Separator className="menu-line" />;
}
