import type { FindingSet } from '../../findings/finding-set.ts';
import { say } from '../../findings/wording.ts';
import type { Evidence } from '../../report.ts';
import type { File } from '../state/files.ts';
import { inCall, inReply, type Client, type Outcome } from '../state/step.ts';
import { entryOf, fileKey, fileText, nameOf, type Check } from './check.ts';

type Cookie = number | string;

/** One client's reading of one directory, until it reaches the end. */
interface Listing {
  /** For each cookie sent: the cookie that its reply ended with, and the calls that sent it. */
  readonly pages: Map<Cookie, { next: Cookie; count: number; readonly calls: Evidence[] }>;
  last: Cookie | undefined;
  /** How often in a row that one was sent. */
  run: number;
  isLooping: boolean;
  hasEnded: boolean;
}

const LEAST_REPEATS = 3;
const MAX_PAGES = 2 ** 16;
const LONGEST_CYCLE = 1000;

/** Whether going on from a cookie as the server says comes back to it. */
function isCycle({ pages }: Listing, cookie: Cookie): boolean {
  let at = pages.get(cookie)?.next;
  for (let i = 0; at !== undefined && at !== cookie && i < LONGEST_CYCLE; i++)
    at = pages.get(at)?.next;
  return at === cookie;
}

/** Clients read a page again when it has left their cache, so a repeated cookie alone is no loop. */
export function readdirCheck(findings: FindingSet): Check {
  const byClient = new WeakMap<Client, WeakMap<File, Listing>>();

  const onPage = (outcome: Outcome): void => {
    const {
      client,
      file,
      args: { cookie, name },
      result,
    } = outcome;
    if (!file || cookie === undefined || result.eof === undefined) return;
    const listings = entryOf(byClient, client, () => new WeakMap<File, Listing>());
    const listing = entryOf(listings, file, (): Listing => ({
      pages: new Map(),
      last: undefined,
      run: 0,
      isLooping: false,
      hasEnded: false,
    }));
    if (result.eof || listing.pages.size >= MAX_PAGES) {
      listing.hasEnded = result.eof;
      return void listings.delete(file);
    }
    const page = entryOf(listing.pages, cookie, () => ({ next: cookie, count: 0, calls: [] }));
    page.next = result.cookie ?? cookie;
    if (++page.count <= LEAST_REPEATS) page.calls.push(inCall(outcome, 'cookie'));
    listing.run = listing.last === cookie ? listing.run + 1 : 1;
    listing.last = cookie;
    if (page.count < LEAST_REPEATS || listing.isLooping) return;
    const isCircular = (listing.isLooping = isCycle(listing, cookie));
    // Programs often read only the start of a directory.
    if (!isCircular && (cookie === 0 || listing.run !== LEAST_REPEATS)) return;

    const [first, second, third] = page.calls;
    const [directory, text] = [nameOf(outcome, file), fileText(outcome)];
    findings.add(
      'readdir-loop',
      isCircular ? 'error' : 'warning',
      `${client.address} ${fileKey(outcome)} ${cookie}`,
      third,
      () => {
        if (!isCircular && (listing.hasEnded || listing.last !== cookie)) return undefined;
        return {
          severity: listing.hasEnded ? 'warning' : undefined,
          title: `${name} of ${directory} loops at cookie ${cookie}`,
          detail: say`${client.address} sent cookie ${cookie} for ${text} ${page.count} times, first in ${first}, ${second} and ${third}, ${listing.hasEnded ? 'before eof came' : 'and eof never came'}. The reply in ${inReply(outcome, 'entries')} ${result.cookie === undefined ? 'has no entry' : `ends with cookie ${result.cookie}`}.`,
          advice: [
            isCircular
              ? "The server's cookies lead in a circle, as when two names hash alike or cookies are cut to 32 bits."
              : 'The client does not go on from the cookie that it is given.',
          ],
        };
      },
    );
  };
  return { onSuccess: [[onPage, 'READDIR', 'READDIRPLUS']] };
}
