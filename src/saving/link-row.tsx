import { formatCount } from '@xdray/codec/text';
import { copyText } from '../ui/hand-over.ts';

// About what a chat message holds.
const LONG_LINK = 4000;
const LOCAL_HOSTS = ['localhost', '127.0.0.1', '[::1]'];

export const addressWith = (fragment: string): string =>
  new URL(location.pathname + fragment, location.href).href;

export function LinkRow({ url, ifLong }: { url: string; ifLong?: string }) {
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
          Some chat tools cut a link of {formatCount(url.length)} characters. {ifLong}
        </p>
      )}
    </>
  );
}
