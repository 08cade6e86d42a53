import { escapeText, plural } from '@xdray/codec/text';
import { bytesText } from '@xdray/inspector';
import { CircleAlert } from 'lucide-react';
import {
  useEffect,
  useMemo,
  useRef,
  useState,
  type ClipboardEvent,
  type KeyboardEvent,
} from 'react';
import { getState, inspector, useStore } from '../state/store.ts';
import { selectAt } from '../ui/text-position.ts';

// A text box lays out all of its text on each change, which past these sizes takes over a frame.
const LONGEST_SHOWN_TEXT = 100_000;
const MOST_PRINTED_BYTES = 16_384;

/** Once its text is read it takes one line, unless the page `hasRoom`. A click or a key opens it. */
export function BytesBox({ hasRoom }: { hasRoom: boolean }) {
  const input = useStore((state) => state.input);
  const document = useStore((state) => state.document);
  const box = useRef<HTMLTextAreaElement>(null);
  // What is typed shows at once, even while a protocol is still loading to read it.
  const [pending, setPending] = useState<string>();
  const isTooLong =
    input.text === undefined
      ? document.bytes.length > MOST_PRINTED_BYTES
      : input.text.length > LONGEST_SHOWN_TEXT;
  const text = useMemo(
    () => (isTooLong ? '' : bytesText({ input, document })),
    [isTooLong, input, document],
  );
  const { error } = input;
  const [isInUse, setInUse] = useState(false);
  const isEmpty = !text && !isTooLong;
  const isFolded = !hasRoom && !isInUse && !error && !isEmpty;

  const onKeyDown = ({ key, ctrlKey, metaKey, altKey }: KeyboardEvent): void => {
    if (key === 'Escape') setInUse(false);
    else if (!ctrlKey && !metaKey && !altKey && key !== 'Tab' && key !== 'Shift') setInUse(true);
  };

  // A paste leaves the caret at its end, but it is the start that tells what the text is.
  useEffect(() => {
    if (isFolded) box.current!.scrollTo(0, 0);
  }, [isFolded, text]);

  const take = (typed: string): void => {
    const shown = typed.length > LONGEST_SHOWN_TEXT ? '' : typed;
    setPending(shown);
    void inspector
      .typeText(typed)
      .finally(() => setPending((now) => (now === shown ? undefined : now)));
  };

  const onPaste = (event: ClipboardEvent<HTMLTextAreaElement>): void => {
    setInUse(false);
    const pasted = event.clipboardData.getData('text');
    const { value, selectionStart, selectionEnd } = event.currentTarget;
    const selected = value.slice(selectionStart, selectionEnd);
    if (pasted.length <= LONGEST_SHOWN_TEXT && !inspector.replacesExampleBytes(pasted, selected))
      return;
    event.preventDefault();
    take(pasted);
  };

  const onCopy = (event: ClipboardEvent): void => {
    if (!isTooLong) return;
    event.preventDefault();
    event.clipboardData.setData('text/plain', bytesText(getState()));
  };

  const amount =
    error || input.embedded.length ? 'The text is' : `${plural(document.bytes.length, 'byte')} are`;
  return (
    <div className="bytes-input">
      <textarea
        ref={box}
        className={`input mono ${input.style.form.endsWith('dump') ? 'unwrapped' : ''} ${isFolded ? 'folded' : ''}`}
        aria-label="Bytes"
        aria-invalid={!!error}
        autoCapitalize="off"
        autoComplete="off"
        spellCheck={false}
        placeholder={
          isTooLong
            ? `${amount} too long to show here. Copy takes all of it, and a paste replaces it.`
            : 'Paste hex, base64, a dump, an array or an API response'
        }
        value={pending ?? text}
        onChange={(event) => take(event.target.value)}
        onClick={() => setInUse(true)}
        onKeyDown={onKeyDown}
        onBlur={() => setInUse(false)}
        onPaste={onPaste}
        onCopy={onCopy}
      />
      {error && (
        <p className="input-note error" role="alert">
          <CircleAlert />
          <button className="link spacer" onClick={() => selectAt(box.current!, error)}>
            Line {error.line}, column {error.column}: {error.message}
          </button>
          {!!error.partial?.bytes.length && (
            <button
              className="button small outlined"
              onClick={() => void inspector.chooseReading(error.partial!)}
            >
              Use the first {plural(error.partial.bytes.length, 'byte')}
            </button>
          )}
        </p>
      )}
      {input.skipped?.map((text) => (
        <p key={text} className="input-note warning" role="status">
          <CircleAlert />
          {escapeText(text)}
        </p>
      ))}
      {input.repairs.length > 0 && (
        <p className="input-note muted">
          Read as {input.label}, {plural(document.bytes.length, 'byte')}; {input.repairs.join('; ')}
          .
        </p>
      )}
    </div>
  );
}
