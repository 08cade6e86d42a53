import type { SpecFile } from '@xdray/codec';
import { useEffect, useRef, type RefObject } from 'react';
import { useUi } from '../../state/ui.ts';
import { offsetAt } from '../../ui/text-position.ts';
import { takeCursorRequest } from './cursor-request.ts';
import * as look from './look.ts';
import { inspector } from '../../state/store.ts';

const STYLE = {
  fontSize: look.FONT_SIZE,
  lineHeight: `${look.LINE_HEIGHT}px`,
  paddingBlock: look.TOP_PADDING,
  tabSize: look.TAB_SIZE,
};
const GUTTER_STYLE = {
  ...STYLE,
  minWidth: `${look.LEAST_GUTTER_DIGITS}ch`,
  marginRight: look.GUTTER_GAP,
};

interface PlainEditorProps {
  file: SpecFile;
  box: RefObject<HTMLTextAreaElement | null>;
  onComposing: (isComposing: boolean) => void;
}

/** Stands in for Monaco until that has loaded, and for good if it cannot. */
export function PlainEditor({ file, box, onComposing }: PlainEditorProps) {
  const gutter = useRef<HTMLDivElement>(null);
  const specCursor = useUi((ui) => ui.specCursor);
  // A textarea knows one kind of line end only.
  const lines = file.text.replace(/^\ufeff/, '').split(/\r\n?|\n/);
  const lineEnd = file.text.includes('\r\n') ? '\r\n' : '\n';

  useEffect(() => {
    const cursor = takeCursorRequest();
    const area = box.current;
    if (!cursor || !area) return;
    const at = offsetAt(area.value, cursor.line, cursor.column);
    area.setSelectionRange(at, at);
    area.focus();
    area.scrollTo(0, cursor.line * look.LINE_HEIGHT - area.clientHeight / 2);
  }, [specCursor, box]);

  return (
    <div className="plain-editor">
      <div ref={gutter} className="mono muted" style={GUTTER_STYLE} aria-hidden>
        {lines.map((_, i) => i + 1).join('\n')}
      </div>
      <textarea
        ref={box}
        className="mono"
        style={STYLE}
        aria-label={look.EDITOR_NAME}
        placeholder={look.PLACEHOLDER}
        wrap="off"
        spellCheck={false}
        autoCapitalize="off"
        autoCorrect="off"
        value={lines.join('\n')}
        onChange={({ target }) =>
          inspector.setFileText(file.name, target.value.replaceAll('\n', lineEnd))
        }
        onScroll={({ currentTarget }) => gutter.current?.scrollTo(0, currentTarget.scrollTop)}
        onCompositionStart={() => onComposing(true)}
        onCompositionEnd={() => onComposing(false)}
      />
    </div>
  );
}
