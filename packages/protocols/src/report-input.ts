import type { Path } from '@xdray/codec';
import type { TreeNode } from '@xdray/document';

/** A decoded value. Evidence in a report repeats its `item` and `key`. */
export interface ReportValue {
  readonly item?: number;
  /** The whole key path in the pasted document: `result.transactions[0].resultXdr`. */
  readonly key?: string;
  /** For a counted array, the array's node. */
  readonly root: TreeNode;
}

/** What a protocol makes a report from, when the input is not a capture. */
export interface ReportInput {
  /** A lone value, or the values of one response. */
  readonly values: readonly ReportValue[];
  /** The pasted response itself, for its plain fields such as `status`. */
  readonly json?: unknown;
  /** The selection, by its index in `values`. It picks one subject among several. */
  readonly focus?: { readonly value: number; readonly path: Path };
  /** A network passphrase that the user gave. */
  readonly network?: string;
  /** Files that the user supplied: Wasm modules, or streams of contract spec entries. */
  readonly attachments?: readonly Uint8Array[];
  readonly isEdited?: boolean;
}
