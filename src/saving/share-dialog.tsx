import { formatCount, plural } from '@xdray/codec/text';
import { LONGEST_LINK, messageOf, workOf, writeLink, type State } from '@xdray/inspector';
import { useEffect, useState } from 'react';
import { getState } from '../state/store.ts';
import { Dialog } from '../ui/dialog.tsx';
import { addressWith, LinkRow } from './link-row.tsx';
import { saveWorkspaceFile } from './workspace-file.ts';
import './saving.css';

const TOO_LONG = `This is too long for a link, which holds ${formatCount(LONGEST_LINK)} characters. Send the workspace file instead.`;

type Link =
  { readonly url: string; readonly refusal?: undefined } | { url?: undefined; refusal: string };

async function linkTo(state: State): Promise<Link> {
  try {
    const fragment = await writeLink(workOf(state));
    if (!fragment) return { refusal: TOO_LONG };
    return { url: addressWith(fragment) };
  } catch (error) {
    return { refusal: messageOf(error) };
  }
}

function contentsOf({ activeSpec, spec, document }: State): string {
  const files = spec.files.length === 1 ? '' : ` (${spec.files.length} files)`;
  const shownSpec = activeSpec.builtIn
    ? `the name of the ${activeSpec.builtIn.title} spec`
    : `your spec${files}`;
  return `${plural(document.bytes.length, 'byte')}, ${shownSpec}, the type and the selection`;
}

export default function ShareDialog() {
  const [state] = useState(getState);
  const [link, setLink] = useState<Link>();
  const [isSaving, setIsSaving] = useState(false);
  useEffect(() => void linkTo(state).then(setLink), [state]);

  const save = (): void => {
    if (isSaving) return;
    setIsSaving(true);
    void saveWorkspaceFile().finally(() => setIsSaving(false));
  };

  return (
    <Dialog title="Share">
      <p className="muted">
        You share {contentsOf(state)}. Nothing is uploaded: it is all inside the link or the file.
      </p>
      {!link && <p className="share-wait muted">Making the link…</p>}
      {link?.url && <LinkRow url={link.url} ifLong="The file is safer." />}
      {link?.refusal && (
        <p className="warning" role="status">
          {link.refusal}
        </p>
      )}
      <div className="dialog-row dialog-foot">
        <span className="spacer muted">The same as a file, to open or drop here.</span>
        <button className={`button ${link?.refusal ? 'primary' : 'outlined'}`} onClick={save}>
          {isSaving ? 'Saving…' : 'Save workspace file'}
        </button>
      </div>
    </Dialog>
  );
}
