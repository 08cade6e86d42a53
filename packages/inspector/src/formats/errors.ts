/** Why a link, a file or a stored record is not opened, as a sentence for the user. */
export class FormatError extends Error {
  override name = 'FormatError';
}

/** It is whole, but from a later xdray, and so must be left as it is. */
export class NewerFormatError extends FormatError {
  override name = 'NewerFormatError';
}

/** What messages call the thing that is being read. */
export type Carrier = 'link' | 'workspace file' | 'saved work';

/** The newest version that is understood, and the one that is written. */
export const VERSION = 1;

export const damaged = (carrier: Carrier, cause: string): FormatError =>
  new FormatError(`This ${carrier} is damaged: ${cause}.`);

export const fromNewerXdray = (carrier: Carrier, sign: string): FormatError =>
  new NewerFormatError(
    `This ${carrier} comes from a newer xdray: ${sign}. Update xdray or reload the page, then open it again.`,
  );

export function checkVersion(carrier: Carrier, version: unknown): void {
  if (typeof version === 'number' && version > VERSION)
    throw fromNewerXdray(
      carrier,
      `its format is version ${version}, and this one reads ${VERSION}`,
    );
  if (version !== VERSION) throw damaged(carrier, 'it has no valid format version');
}
