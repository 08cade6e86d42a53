import { formatOffset, parseOffset } from '@xdray/codec/text';
import { messageOf } from '@xdray/inspector';
import { useState } from 'react';
import { inspector, useStore } from '../state/store.ts';
import { closeDialog, useUi } from '../state/ui.ts';
import { focusTree } from '../tree/tree-ui.ts';
import { Dialog } from '../ui/dialog.tsx';

const GO_TO = {
  title: 'Go to offset',
  button: 'Go',
  apply: (offset: number) => inspector.selectOffset(offset),
};
const START_AT = {
  title: 'Start offset',
  button: 'Start here',
  apply: (start: number) => void inspector.chooseView({ start }),
};

export default function OffsetDialog() {
  const { title, button, apply } = useUi((ui) => (ui.dialog === 'go-to' ? GO_TO : START_AT));
  const size = useStore((state) => state.document.bytes.length);
  const [refusal, setRefusal] = useState<string>();

  const submit = (form: FormData): void => {
    try {
      apply(parseOffset(form.get('offset') as string, size));
      closeDialog();
    } catch (error) {
      setRefusal(messageOf(error));
    }
  };

  return (
    <Dialog title={title} onClosed={focusTree}>
      <form
        className="dialog-row"
        onSubmit={(event) => {
          event.preventDefault();
          submit(new FormData(event.currentTarget));
        }}
      >
        <input
          className="input mono"
          name="offset"
          aria-label="Offset"
          aria-invalid={!!refusal}
          autoComplete="off"
          placeholder={`28 or ${formatOffset(28)}`}
        />
        <button className="button primary">{button}</button>
      </form>
      {refusal && (
        <p className="error" role="alert">
          {refusal}
        </p>
      )}
    </Dialog>
  );
}
