import { formatCount, plural } from '@xdray/codec/text';
import { LONGEST_LINK, messageOf, workOf, writeLink, type State } from '@xdray/inspector';
import { useEffect, useState } from 'react';
import { getState } from '../state/store.ts';
import { Dialog } from '../ui/dialog.tsx';
import { copyText } from '../ui/hand-over.ts';
import { saveWorkspaceFile } from './workspace-file.ts';
import './saving.css';

// About what a chat message holds.
const LONG_LINK = 4000;
const LOCAL_HOSTS = ['localhost', '127.0.0.1', '[::1]'];
const TOO_LONG = `This is too long for a link, which holds ${formatCount(LONGEST_LINK)} characters. Send the workspace file instead.`;

type Link =
  { readonly url: string; readonly refusal?: undefined } | { url?: undefined; refusal: string };

async function linkTo(state: State): Promise<Link> {
  try {
    const fragment = await writeLink(workOf(state));
    if (!fragment) return { refusal: TOO_LONG };
    return { url: new URL(location.pathname + fragment, location.href).href };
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

function LinkRow({ url }: { url: string }) {
  return (
    <>
      <div className="dialog-row">
        <input
          className="input mono"
          aria-label="Link"
          readOnly
          value={url}
          onFocus={(event) => event.target.select()}
        />
        <button
          className="button primary"
          autoFocus
          onClick={() => void copyText('the link', () => url)}
        >
          Copy link
        </button>
      </div>
      {LOCAL_HOSTS.includes(location.hostname) && (
        <p className="muted">This link opens only where xdray is running at {location.host}.</p>
      )}
      {url.length > LONG_LINK && (
        <p className="warning">
          Some chat tools cut a link of {formatCount(url.length)} characters. The file is safer.
        </p>
      )}
    </>
  );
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
      {link?.url && <LinkRow url={link.url} />}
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
