import type { Evidence } from '../../report.ts';

/** Something that a client did, and the message that shows it. */
export interface Event {
  readonly op: string;
  readonly client: string;
  readonly evidence: Evidence;
}

/** Files past this number, over all servers, are not remembered. */
export const MAX_FILES = 1_000_000;
const MAX_DEPTH = 128;

/** A file as the capture shows it. It may lack a name, or a handle. */
export class File {
  handle: number | undefined;
  parent: File | undefined;
  /** Without a parent: the path of a mount, or "/". */
  name: string | undefined;
  children: Map<string, File> | undefined;
  /** Only a report notes these. `replaced` is when its name first led to another handle. */
  given: Event | undefined;
  removed: Event | undefined;
  renamed: Event | undefined;
  replaced: Event | undefined;
  cachedPath: string | null = null;
  cachedAt = -1;

  constructor(parent?: File, name?: string) {
    this.parent = parent;
    this.name = name;
  }
}

function isAbove(file: File, below: File | undefined): boolean {
  for (let depth = 0; below && depth < MAX_DEPTH; depth++, below = below.parent)
    if (below === file) return true;
  return below !== undefined;
}

/** The files of one server, by handle and by name. */
export class Files {
  /** Of NFSv4's name space. */
  root = new File(undefined, '/');
  readonly #byHandle = new Map<number, File>();
  readonly #budget: { files: number };
  /** Rises when a directory moves, which outdates the cached paths. */
  #moves = 0;

  /** `budget` counts down the files that may still be remembered. */
  constructor(budget: { files: number }) {
    this.#budget = budget;
  }

  withHandle(handle: number | undefined): File {
    if (handle === undefined) return new File();
    let file = this.#byHandle.get(handle);
    if (!file) this.#remember((file = new File()), handle);
    return file;
  }

  /** A name that is not known gives a file that is kept only once `bind` shows that it exists. */
  child(directory: File, name: string | undefined): File {
    if (name === '.') return directory;
    if (name === '..') return directory.parent ?? new File();
    if (name === undefined) return new File();
    const known = directory.children?.get(name);
    // A file with several hard links goes by the one last looked up.
    return known?.parent === directory && known.name === name ? known : new File(directory, name);
  }

  pathOf(file: File, depth = 0): string | null {
    if (file.cachedAt === this.#moves) return file.cachedPath;
    const { parent, name = null } = file;
    const above = parent && depth < MAX_DEPTH ? this.pathOf(parent, depth + 1) : null;
    file.cachedAt = this.#moves;
    return (file.cachedPath =
      above === null ? name : `${above}${above.endsWith('/') ? '' : '/'}${name}`);
  }

  /** The server gave this handle for the file. Returns the file that now stands for both. */
  bind(named: File, handle: number, event: Event | undefined): File {
    if (named.handle === handle) return named;
    const isPlaceholder = named.handle === undefined;
    let file = this.#byHandle.get(handle);
    if (!file) this.#remember((file = isPlaceholder ? named : new File()), handle);
    file.given ??= event;
    if (named.name === undefined) return file;

    if (!isPlaceholder) named.replaced ??= event;
    else if (file !== named)
      for (const [name, child] of named.children ?? []) this.#place(child, file, name);
    if (named === this.root) this.root = file;
    file.removed = undefined;
    this.#place(file, named.parent, named.name);
    return file;
  }

  remove({ parent, name }: File, event: Event | undefined): void {
    const file = parent?.children?.get(name!);
    if (!file) return;
    parent!.children!.delete(name!);
    // A file that goes by another hard link is still there.
    if (file.parent === parent && file.name === name) file.removed = event;
  }

  rename(from: File, to: File, event: Event | undefined): void {
    const file = from.parent?.children?.get(from.name!);
    if (file && file === to.parent?.children?.get(to.name!)) return;
    this.remove(to, event);
    if (!file) return;
    from.parent!.children!.delete(from.name!);
    file.renamed = event;
    this.#place(file, to.parent, to.name);
  }

  #remember(file: File, handle: number): void {
    file.handle = handle;
    if (this.#budget.files-- > 0) this.#byHandle.set(handle, file);
  }

  #place(file: File, parent: File | undefined, name: string | undefined): void {
    // Missed renames could otherwise put a directory inside itself.
    if (isAbove(file, parent)) return;
    if (file.parent !== parent || file.name !== name) {
      file.parent = parent;
      file.name = name;
      file.cachedAt = -1;
      if (file.children) this.#moves++;
    }
    if (this.#budget.files <= 0) return;
    // Directories that a COMPOUND walked through have no handle, and are linked in here.
    for (let at = file; at.parent; at = at.parent) {
      (at.parent.children ??= new Map()).set(at.name!, at);
      if (at.parent.handle !== undefined) break;
    }
  }
}
