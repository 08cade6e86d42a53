import { outline, type Block } from './outline.ts';

// Every step blanks what it drops, so that lines and columns stay as they were pasted.

const SENTINEL = /^[ \t\u00a0]*\/\/\//;
const FOOTER = /^[^;{}*]*\s\s\[Page\s\w+\]\s*$/;
const HEADER = /^[^;{}*=]*\s\s(?:\d\d?\s)?[A-Z][a-z]{2,8},?\s\d{4}\b[^;{}*=]*$/;
const SERIES = /^\s*(?:RFC\s\d+|Internet-Draft)\s\s/i;
const WIDEST_PAGE = 200;
// One such line is more likely a comment that lost its signs, and should be reported.
const LEAST_PROSE_LINES = 3;

export interface Extract {
  readonly text: string;
  /** The lines of prose that were skipped on no better sign than their looks. */
  readonly prose?: { readonly firstLine: number; readonly count: number };
}

function withoutPageBreaks(lines: readonly string[]): string[] {
  let atPageTop = false;
  return lines.map((line) => {
    atPageTop ||= line.includes('\f');
    if (!line.trim()) return line;
    const fits = line.length <= WIDEST_PAGE;
    const isHeader = fits && (atPageTop || SERIES.test(line)) && HEADER.test(line);
    atPageTop = fits && FOOTER.test(line);
    return isHeader || atPageTop ? '' : line;
  });
}

const unmark = (line: string): string => line.replace(SENTINEL, (mark) => ' '.repeat(mark.length));
const ofKind = (blocks: readonly Block[], kind: Block['kind']): Block[] =>
  blocks.filter((block) => block.kind === kind);

function copy(blocks: readonly Block[], from: readonly string[], to: string[]): string[] {
  for (const { start, end } of blocks) for (let i = start; i < end; i++) to[i] = from[i]!;
  return to;
}

/** In a spec, `///` is a comment, unless a run of such lines is all XDR and defines new names. */
function withExcerpts(lines: readonly string[], blocks: readonly Block[]): string[] {
  const taken = new Set(blocks.map(({ name }) => name));
  const marked = lines.map(() => '');
  const runs: Block[] = [];
  for (const block of ofKind(blocks, 'comment')) {
    if (!SENTINEL.test(lines[block.start]!)) continue;
    marked[block.start] = unmark(lines[block.start]!);
    const last = runs.at(-1);
    if (last && lines.slice(last.end, block.start).every((line) => !line.trim()))
      runs[runs.length - 1] = { ...last, end: block.end };
    else runs.push(block);
  }
  const excerpts = runs.filter(({ start, end }) => {
    const inner = outline(marked.slice(start, end));
    const isXdr = ({ kind, name }: Block): boolean =>
      kind === 'comment' || kind === 'directive' || (kind === 'definition' && !taken.has(name));
    return inner.every(isXdr) && inner.some(({ kind }) => kind === 'definition');
  });
  return copy(excerpts, marked, [...lines]);
}

/** The NFSv4 RFCs put `///` before each line of their XDR. Undefined if this text does not. */
function withSentinels(lines: readonly string[], blocks: readonly Block[]): string[] | undefined {
  const marked = lines.map((line) => (SENTINEL.test(line) ? unmark(line) : ''));
  const defined = new Set(ofKind(outline(marked), 'definition').map(({ name }) => name));
  if (defined.size === 0) return undefined;
  const unmarked = ofKind(blocks, 'definition');
  if (unmarked.length > 0 && ofKind(blocks, 'prose').length === 0)
    return withExcerpts(lines, blocks);
  // What an RFC quotes from others is indented; what starts in the margin, the user added.
  const added = unmarked.filter(
    ({ start, name }) => /^\S/.test(lines[start]!) && !defined.has(name),
  );
  return copy(added, lines, marked);
}

/** The XDR in a text that may be a whole RFC, or a part of one. A plain spec stays as it is. */
export function extractXdr(text: string): Extract {
  const lines = withoutPageBreaks(text.replace(/^\ufeff/, '').split(/\r\n?|\n/));
  const blocks = outline(lines);
  const marked = text.includes('///') ? withSentinels(lines, blocks) : undefined;
  if (marked) return { text: marked.join('\n') };

  const prose = ofKind(blocks, 'prose');
  if (prose.length < LEAST_PROSE_LINES || ofKind(blocks, 'definition').length === 0)
    return { text: lines.join('\n') };
  const isXdr = ({ kind }: Block): boolean => ['definition', 'comment', 'directive'].includes(kind);
  const skipped = blocks.filter((block) => !isXdr(block));
  const blank = lines.map(() => '');
  return {
    text: copy(skipped, blank, lines).join('\n'),
    prose: {
      firstLine: skipped[0]!.start + 1,
      count: skipped.reduce((sum, { start, end }) => sum + end - start, 0),
    },
  };
}
