import { escapeText } from '@xdray/codec/text';
import { X } from 'lucide-react';
import { useEffect } from 'react';
import { setUi, useUi } from '../state/ui.ts';

const SHOWN_MS = { plain: 3000, withAction: 15_000 };

const dismiss = (): void => setUi({ notice: undefined });

export function Notice() {
  const notice = useUi((ui) => ui.notice);
  useEffect(() => {
    // An error stays until it has been read.
    if (!notice || notice.tone === 'error') return;
    const timer = setTimeout(
      dismiss,
      notice.action ? SHOWN_MS.withAction : SHOWN_MS.plain + 30 * notice.text.length,
    );
    return () => clearTimeout(timer);
  }, [notice]);
  if (!notice) return null;
  const { text, tone, action } = notice;
  return (
    <div className={`notice notice-${tone}`} role={tone === 'error' ? 'alert' : 'status'}>
      <span>{escapeText(text)}</span>
      {action && (
        <button
          className="button small outlined"
          onClick={() => {
            dismiss();
            action.run();
          }}
        >
          {action.label}
        </button>
      )}
      <button className="button small icon" aria-label="Dismiss" onClick={dismiss}>
        <X />
      </button>
    </div>
  );
}
