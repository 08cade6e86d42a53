import type { SpecFile } from '@xdray/codec';
import { useEffect, useLayoutEffect, useRef, useState, type ClipboardEvent } from 'react';
import { flushSync } from 'react-dom';
import { inspector } from '../../state/store.ts';
import { afterPaint } from '../../ui/after-paint.ts';
import type * as CodeEditor from './code-editor.ts';
import { EDITOR_NAME } from './look.ts';
import { PlainEditor } from './plain-editor.tsx';
import './editor.css';

let loaded: typeof CodeEditor | undefined;

async function loadAfterPaint(): Promise<typeof CodeEditor> {
  await afterPaint();
  const module = await import('./code-editor.ts');
  await module.loadFont();
  return module;
}

function pasteOverExample(event: ClipboardEvent): void {
  // Monaco's search has text boxes too.
  if ((event.target as Element).getAttribute('aria-label') !== EDITOR_NAME) return;
  if (!inspector.replaceExampleSpec(event.clipboardData.getData('text'))) return;
  event.preventDefault();
  event.stopPropagation();
}

export function SpecEditor({ file }: { file: SpecFile }) {
  const frame = useRef<HTMLDivElement>(null);
  const box = useRef<HTMLTextAreaElement>(null);
  const [isPlain, setPlain] = useState(!loaded);
  const [isComposing, setComposing] = useState(false);

  useLayoutEffect(() => loaded?.showEditor(frame.current!), []);

  useEffect(() => {
    // A character that is half composed cannot be handed over.
    if (!isPlain || isComposing) return;
    let isWanted = true;
    loadAfterPaint().then(
      (module) => {
        if (!isWanted || !box.current) return;
        // All in one task, so that no keystroke falls between the two.
        module.showEditor(frame.current!, box.current);
        loaded = module;
        flushSync(() => setPlain(false));
      },
      // The plain editor stays.
      () => undefined,
    );
    return () => void (isWanted = false);
  }, [isPlain, isComposing]);

  return (
    <div ref={frame} className="spec-editor" onPasteCapture={pasteOverExample}>
      {isPlain && <PlainEditor file={file} box={box} onComposing={setComposing} />}
    </div>
  );
}
