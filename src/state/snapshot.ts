// A browser stops reading a file once it has changed, and a capture may still be being written.
const MOST_COPIED = { recent: 256 << 20, old: 16 << 20 };
const RECENT_MS = 10 * 60_000;
const MOST_TRIES = 50;

async function copyOf(file: File): Promise<Blob> {
  // Chromium holds a file to how it was at the first look, so that look is the read itself.
  const reader = file.stream().getReader();
  let piece = await reader.read();
  if (file.size > MOST_COPIED[Date.now() - file.lastModified < RECENT_MS ? 'recent' : 'old']) {
    await reader.cancel();
    return file;
  }
  const parts: Blob[] = [];
  for (; !piece.done; piece = await reader.read()) parts.push(new Blob([piece.value]));
  return new Blob(parts);
}

/**
 * A copy of what a file holds now, or the file itself if it is too large or cannot be read.
 * `reopen` gives the file afresh, which only a drop allows.
 */
export async function snapshotOf(file: File, reopen?: () => Promise<File>): Promise<Blob> {
  let copy = await copyOf(file).catch(() => undefined);
  for (let tries = 0; !copy && reopen && tries < MOST_TRIES; tries++)
    copy = await reopen()
      .then(copyOf)
      .catch(() => undefined);
  // Opening the file then fails in the same way, and reports it.
  return copy ?? file;
}
