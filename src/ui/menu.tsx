import { Check, ChevronDown, ChevronRight } from 'lucide-react';
import { useRef, useState, type ReactNode } from 'react';
import { moduleOnDemand } from './on-demand.tsx';

// The kit and its positioning code are an eighth of the first download, and no menu is open at first.
const useKit = moduleOnDemand(() => import('@radix-ui/react-dropdown-menu'));

interface PopupMenuProps {
  name: string;
  /** The point or the box that it opens from. */
  at: { x: number; y: number; width?: number; height?: number };
  align?: 'start' | 'end';
  /** A press on this element is left to it, and does not close the menu. */
  opener?: Element;
  onClose: () => void;
  /** Called when the menu is gone, if nothing else has taken the keyboard. */
  restoreFocus: () => void;
  children: ReactNode;
}

/** A menu that is open for as long as it is rendered. It opens on the present choice, or its first item. */
export function PopupMenu({
  name,
  at,
  align = 'start',
  opener,
  onClose,
  restoreFocus,
  children,
}: PopupMenuProps) {
  const Kit = useKit();
  const hasBeenEntered = useRef(false);
  if (!Kit) return null;
  return (
    <Kit.Root open modal={false} onOpenChange={onClose}>
      <Kit.Trigger asChild>
        <span
          aria-hidden
          className="menu-anchor"
          style={{ left: at.x, top: at.y, width: at.width, height: at.height }}
        />
      </Kit.Trigger>
      <Kit.Portal>
        <Kit.Content
          className="menu"
          aria-label={name}
          aria-labelledby={undefined}
          align={align}
          sideOffset={opener ? 4 : 0}
          collisionPadding={8}
          loop
          onFocus={({ currentTarget: menu }) => {
            if (hasBeenEntered.current) return;
            hasBeenEntered.current = true;
            const checked = menu.querySelector<HTMLElement>('[aria-checked=true]');
            (
              checked ?? menu.querySelector<HTMLElement>('.menu-item:not([data-disabled])')
            )?.focus();
          }}
          onInteractOutside={(event) =>
            opener?.contains(event.target as Node) && event.preventDefault()
          }
          onCloseAutoFocus={(event) => {
            event.preventDefault();
            if (document.activeElement === document.body) restoreFocus();
          }}
        >
          {children}
        </Kit.Content>
      </Kit.Portal>
    </Kit.Root>
  );
}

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
  // Fetched now, so that it is there by the first click.
  useKit();
  const [opener, setOpener] = useState<HTMLElement>();
  return (
    <>
      <button
        className={`button ${icon ? 'icon' : ''} ${className}`}
        aria-label={icon ? label : name}
        aria-haspopup="menu"
        aria-expanded={!!opener}
        title={icon ? label : undefined}
        onClick={({ currentTarget }) => setOpener(opener ? undefined : currentTarget)}
        onKeyDown={({ key, currentTarget }) => key === 'ArrowDown' && setOpener(currentTarget)}
      >
        {icon ?? (
          <>
            <span className="clip">{label}</span>
            <ChevronDown />
          </>
        )}
      </button>
      {opener && (
        <PopupMenu
          name={name ?? label}
          at={opener.getBoundingClientRect()}
          {...{ align, opener }}
          onClose={() => setOpener(undefined)}
          restoreFocus={() => opener.focus()}
        >
          {children}
        </PopupMenu>
      )}
    </>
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
  const { Item } = useKit()!;
  return (
    <Item
      className="menu-item"
      textValue={children}
      disabled={disabled}
      onSelect={() => void onSelect()}
    >
      <ItemText detail={detail}>{children}</ItemText>
    </Item>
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
  const { Item } = useKit()!;
  return (
    <Item
      className={`menu-item ${mono ? 'mono' : ''}`}
      role="menuitemradio"
      aria-checked={checked}
      textValue={children}
      onSelect={() => void onSelect()}
    >
      <span className="menu-check">{checked && <Check />}</span>
      <ItemText detail={detail}>{children}</ItemText>
    </Item>
  );
}

export function SubMenu({ label, children }: { label: string; children: ReactNode }) {
  const { Sub, SubTrigger, Portal, SubContent } = useKit()!;
  return (
    <Sub>
      <SubTrigger className="menu-item">
        {label}
        <span className="spacer" />
        <ChevronRight />
      </SubTrigger>
      <Portal>
        <SubContent className="menu" collisionPadding={8}>
          {children}
        </SubContent>
      </Portal>
    </Sub>
  );
}

export const MenuHeading = ({ children }: { children: string }) => (
  <div className="menu-heading">{children}</div>
);

export const MenuLine = () => <div className="menu-line" role="separator" />;
