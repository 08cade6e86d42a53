import type { XdrType } from '@xdray/codec';
import { formatPath } from '@xdray/codec/schema';
import { plural } from '@xdray/codec/text';
import {
  bytesFromJson,
  jsonScope,
  nodeJson,
  type JsonDialect,
  type JsonFault,
  type ValueNode,
  type XdrDocument,
} from '@xdray/document';
import { dialectOf, findType, selectedNode } from '@xdray/inspector';
import { CircleAlert } from 'lucide-react';
import { useEffect, useRef, useState } from 'react';
import { create } from 'zustand';
import { getState, inspector, useStore } from '../state/store.ts';
import { Tabs } from '../ui/tabs.tsx';
import { selectAt } from '../ui/text-position.ts';
import './json.css';

// The JSON is several times the bytes, and a text box lays all of it out on each keystroke.
const MOST_BYTES = 48 << 10;
const LONGEST_LEAF = 1 << 20;
const TYPING_PAUSE_MS = 350;

/** Typed text. It stays as typed, also while its tab is hidden, until something else changes the bytes. */
interface Draft {
  readonly text: string;
  readonly place?: string;
  readonly document?: WeakRef<XdrDocument>;
  readonly fault?: JsonFault;
  /** It has yet to be encoded. */
  readonly waiting?: boolean;
}

const useDraft = create<Draft>(() => ({ text: '' }));

interface EditorProps {
  /** Tells one value, in one form, from the others. */
  place: string;
  /** Absent when there are no bytes yet, and the JSON is to make the first. */
  scope: ValueNode | undefined;
  type: XdrType;
  dialect: JsonDialect | undefined;
}

async function apply(
  text: string,
  { scope, type, dialect }: EditorProps,
): Promise<JsonFault | undefined> {
  const bytes = bytesFromJson(text, type, dialect);
  if (!(bytes instanceof Uint8Array)) return bytes;
  if (!scope) return void (await inspector.startValue(bytes));
  const message = inspector.tryEdit(scope, () => ({ kind: 'replace', bytes }));
  return message === undefined ? undefined : { message, path: '', line: 1, column: 1 };
}

function Editor(props: EditorProps) {
  const { place, scope, dialect } = props;
  const document = useStore((state) => state.document);
  const box = useRef<HTMLTextAreaElement>(null);
  const own = useDraft((draft) =>
    draft.place === place && draft.document?.deref() === document ? draft : undefined,
  );
  const setDraft = (text: string, more: Pick<Draft, 'fault' | 'waiting'> = {}): void =>
    useDraft.setState({ place, text, document: new WeakRef(getState().document), ...more }, true);
  const isBroken = !!scope && !scope.whole;
  const print = (): string =>
    !scope ? '' : dialect && !isBroken ? dialect.print(scope, 2) : nodeJson(scope, 2);

  const commit = async (): Promise<void> => {
    if (!own?.waiting) return;
    const pending = apply(own.text, props);
    // An edit changes the document at once; the text must follow it in the same render.
    setDraft(own.text);
    const fault = await pending;
    if (useDraft.getState().text === own.text) setDraft(own.text, { fault });
  };

  useEffect(() => {
    const timer = setTimeout(() => void commit(), TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  });

  const fault = own?.fault;
  return (
    <>
      <textarea
        ref={box}
        className="json-text mono"
        aria-label="JSON"
        aria-invalid={!!fault}
        spellCheck={false}
        readOnly={isBroken}
        placeholder="Paste JSON to encode it"
        value={own?.text ?? print()}
        onChange={(event) => setDraft(event.target.value, { fault, waiting: true })}
        onBlur={() => void commit()}
      />
      {isBroken && (
        <p className="findings json-note muted">
          The value is not whole, so this shows what was read. Mend it in the tree or the grid.
        </p>
      )}
      {fault && (
        <div className="findings" role="alert">
          <button className="finding" onClick={() => selectAt(box.current!, fault)}>
            <CircleAlert className="error" />
            <span>
              <code className="error">
                {fault.path && `${fault.path}, `}line {fault.line}
              </code>{' '}
              {fault.message}
            </span>
          </button>
        </div>
      )}
    </>
  );
}

export default function JsonView() {
  const { document, activeSpec, view } = useStore();
  const selected = useStore(selectedNode);
  const dialect = useStore(dialectOf);
  const [form, setForm] = useState<'dialect' | 'plain'>('dialect');
  const scope = document.root && jsonScope(document.root, selected, MOST_BYTES);
  const type =
    scope?.type ?? (document.root || !view.type ? undefined : findType(activeSpec, view.type));
  const shownDialect = form === 'dialect' ? dialect : undefined;
  const path = scope ? formatPath(scope.path) : '';
  const place = `${path} ${form}`;

  if (!type || (scope && scope.size > (scope.data ? LONGEST_LEAF : MOST_BYTES))) {
    return (
      <div className="empty">
        <h3>
          {scope
            ? `${plural(scope.size, 'byte')} are too many to edit as JSON here`
            : 'There is no value to show'}
        </h3>
        <p>Select a smaller part in the tree or the bytes. Export gives the JSON of all of it.</p>
      </div>
    );
  }
  return (
    <>
      {(dialect || path) && (
        <div className="json-bar">
          <code className="clip from-end muted spacer">
            <bdi>{path}</bdi>
          </code>
          {dialect && (
            <Tabs
              label="Form of the JSON"
              tabs={[
                ['dialect', dialect.title],
                ['plain', 'Plain'],
              ]}
              current={form}
              onChange={setForm}
            />
          )}
        </div>
      )}
      <Editor key={place} place={place} scope={scope} type={type} dialect={shownDialect} />
    </>
  );
}
