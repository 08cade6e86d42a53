// A report is plain data: it crosses threads, one view draws it and one function prints it.
import type { Path } from '@xdray/codec';

/** A place in the input that a claim rests on. */
export interface Evidence {
  /** The frame of a capture. */
  readonly frame?: number;
  /** The index of an item in the input's list. Absent for a lone value, and for a frame with no message. */
  readonly item?: number;
  /** The way to a value in a pasted document: `result.resultXdr`. */
  readonly key?: string;
  /** The row in that item's tree. */
  readonly path?: Path;
}

/** A run of text. With evidence it is a link. */
export interface Span {
  readonly text: string;
  /** The whole of a text that was shortened, such as an address. Printed reports use it. */
  readonly full?: string;
  readonly style?: 'code' | 'strong' | 'muted' | 'error';
  readonly evidence?: Evidence;
}

/** Text from the payload is in it as it came: whoever shows it escapes it. */
export type RichText = readonly (string | Span)[];

/** An error failed or breaks the protocol. A warning probably will, or may lose data. A note is routine. */
export type Severity = 'error' | 'warning' | 'note';

export interface Finding {
  /** Scripts depend on it, so it never changes: `stale-handle`. */
  readonly code: string;
  readonly severity: Severity;
  /** One short line, with the count when like findings were merged. */
  readonly title: string;
  /** What the input shows. */
  readonly detail: RichText;
  /** What that suggests, or what to do next. It is kept apart because it is not proven. */
  readonly advice?: RichText;
  /** How many like findings this one stands for. Default: 1. */
  readonly count?: number;
  /** The best proof first. */
  readonly evidence: readonly Evidence[];
  /** A filter that lists the items concerned. Default: the frames of the evidence. */
  readonly filter?: string;
}

export interface TableRow {
  readonly cells: readonly RichText[];
  /** The indent, for a tree such as that of contract calls. */
  readonly depth?: number;
  readonly mark?: 'ok' | 'failed' | 'warning' | 'unknown';
  /** The share used of a limit, drawn as a bar. Above 1 the limit was passed. */
  readonly meter?: number;
  /** A filter that lists the items concerned. */
  readonly filter?: string;
}

export interface ReportTable {
  readonly title: string;
  readonly headings?: readonly string[];
  readonly rows: readonly TableRow[];
  readonly note?: RichText;
  /** Under the findings (the default), there but folded, or in a tab of its own. */
  readonly placement?: 'open' | 'folded' | 'tab';
}

export interface Report {
  readonly verdict: 'ok' | 'failed' | 'unknown';
  /** One sentence. */
  readonly summary: string;
  /** Worst first. */
  readonly findings: readonly Finding[];
  readonly tables: readonly ReportTable[];
  /** Further keys of the JSON form. */
  readonly json?: Readonly<Record<string, unknown>>;
}
