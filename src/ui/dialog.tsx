import * as Radix from '@radix-ui/react-dialog';
import { X } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { closeDialog } from '../state/ui.ts';

export function Dialog({
  title,
  wide,
  onClosed,
  children,
}: {
  title: string;
  wide?: boolean;
  /** Called once the focus has been given back, so it may send it elsewhere. */
  onClosed?: () => void;
  children: ReactNode;
}) {
  // Dialogs open from menus and shortcuts, so there is no one button for focus to go back to.
  const [opener] = useState(document.activeElement);
  return (
    <Radix.Root open onOpenChange={closeDialog}>
      <Radix.Portal>
        <Radix.Overlay className="dialog-backdrop" />
        <Radix.Content
          className={`dialog ${wide ? 'wide' : ''}`}
          aria-describedby={undefined}
          onCloseAutoFocus={(event) => {
            event.preventDefault();
            const isUsable =
              opener instanceof HTMLElement && opener.isConnected && opener !== document.body;
            (isUsable ? opener : document.querySelector<HTMLElement>('[role=treegrid]'))?.focus();
            onClosed?.();
          }}
        >
          <Radix.Title>{title}</Radix.Title>
          {children}
          <Radix.Close className="button icon dialog-close" aria-label="Close">
            <X />
          </Radix.Close>
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  );
}
