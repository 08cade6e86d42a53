import type { Edit, ValueNode } from '@xdray/document';
import { inspector, subscribe } from '../state/store.ts';
import { notify, setUi } from '../state/ui.ts';

/** The notice goes when the bytes next change, since it is about these. */
export function notifyRefusal(reason: string): void {
  const text = `Not changed: ${reason}`;
  notify(text, 'error');
  const stop = subscribe((now, before) => {
    if (now.document === before.document) return;
    stop();
    setUi(({ notice }) => (notice?.text === text ? { notice: undefined } : {}));
  });
}

export function editNode(node: ValueNode, edit: Edit): void {
  const refusal = inspector.tryEdit(node, () => edit);
  if (refusal) notifyRefusal(refusal);
}
