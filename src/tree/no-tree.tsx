import { findType } from '@xdray/inspector';
import type { ReactNode } from 'react';
import { inspector, useStore } from '../state/store.ts';

function Empty({ title, children }: { title: string; children: ReactNode }) {
  return (
    <div className="empty">
      <h3>{title}</h3>
      {children}
    </div>
  );
}

/** Says why there is no tree, and what would give one. */
export default function NoTree() {
  const { document, view, activeSpec, input, userChoices } = useStore();
  if (userChoices.type !== undefined && !findType(activeSpec, userChoices.type)) {
    return (
      <Empty title={`The spec has no type named ${userChoices.type}`}>
        <p>It is the type you chose. Choose another above, or let xdray find one that fits.</p>
        <button className="button outlined" onClick={() => void inspector.chooseType(undefined)}>
          Guess the type
        </button>
      </Empty>
    );
  }
  if (document.bytes.length > 0) {
    return (
      <Empty title="No spec for these bytes yet">
        <p>
          Paste or drop a .x spec to decode them. Until then their words are listed, with likely
          strings and lengths pointed out.
        </p>
      </Empty>
    );
  }
  if (input.capture || input.embedded.length > 0) {
    return (
      <Empty title="No item is open">
        <p>An item that you choose in the list is decoded here.</p>
      </Empty>
    );
  }
  return (
    <Empty title="No bytes yet">
      <p>Paste hex, base64 or a dump into the Bytes box, or drop a file or a capture anywhere.</p>
      {view.type !== undefined && (
        <button className="button outlined" onClick={() => void inspector.newValue()}>
          New value of <code>{view.type}</code>
        </button>
      )}
    </Empty>
  );
}
