import {
  draftsOf,
  optionsOf,
  type Edit,
  type TreeNode,
  type TreeRow,
  type ValueNode,
} from '@xdray/document';
import { isDecodedAs } from '@xdray/inspector';
import { getState, inspector } from '../state/store.ts';
import { notify, openDialog } from '../state/ui.ts';
import { editNode } from './edit-node.ts';
import { openRowMenu, useTreeUi } from './tree-ui.ts';

/** Something that can be done to a row, from its menu or by a key. */
export interface RowAction {
  readonly label: string;
  /** As `chordOf` writes them; the first is the one shown. */
  readonly keys: readonly string[];
  readonly run: () => unknown;
}

const edit = (label: string, keys: string[], node: ValueNode, change: Edit): RowAction => ({
  label,
  keys,
  run: () => editNode(node, change),
});

export const isGrowable = ({ shape }: ValueNode): boolean =>
  shape.kind === 'list' || (shape.kind === 'array' && !shape.fixed);

/** What Enter and a double click do to a row's value, if anything. */
export function editAction(node: TreeNode): RowAction | undefined {
  if (node.kind !== 'value') return undefined;
  const keys = ['Enter', 'F2'];
  if (node.present === false)
    return edit('Make present', [...keys, ' '], node, { kind: 'presence', present: true });
  if (draftsOf(node).length > 0)
    return { label: 'Edit', keys, run: () => useTreeUi.setState({ editing: node.path }) };
  if (node.shape.kind === 'bool')
    return edit('Switch', [...keys, ' '], node, { kind: 'choose', value: node.word === 1 ? 0 : 1 });
  if (optionsOf(node).length > 0)
    return { label: 'Choose…', keys, run: () => openRowMenu('options', node.path) };
  if (!node.data) return undefined;
  const reason = node.whole ? 'is too long for a line of text' : 'is cut short';
  return {
    label: 'Edit',
    keys,
    run: () => notify(`This value ${reason}. Change its bytes in the grid.`),
  };
}

function itemActions(item: ValueNode, array: ValueNode): RowAction[] {
  const index = item.position;
  const growing = [
    edit('Insert before', ['Shift+Insert'], array, { kind: 'insert', index }),
    edit('Insert after', ['+', 'Insert'], array, { kind: 'insert', index: index + 1 }),
    edit('Duplicate', ['Mod+D'], array, { kind: 'duplicate', index }),
    edit('Remove', ['Delete', 'Backspace'], array, { kind: 'remove', index }),
  ];
  return [
    ...(isGrowable(array) ? growing : []),
    ...(index > 0
      ? [edit('Move up', ['Alt+ArrowUp'], array, { kind: 'move', index, to: index - 1 })]
      : []),
    ...(index < array.childCount - 1
      ? [edit('Move down', ['Alt+ArrowDown'], array, { kind: 'move', index, to: index + 1 })]
      : []),
  ];
}

function valueActions(node: ValueNode): RowAction[] {
  const { path } = node;
  const isTypedUnion = node.shape.kind === 'union' && draftsOf(node).length > 0;
  const candidates: (RowAction | false | undefined)[] = [
    editAction(node),
    isTypedUnion && { label: 'Choose arm…', keys: [], run: () => openRowMenu('options', path) },
    isGrowable(node) &&
      edit('Add item', ['+', 'Insert'], node, { kind: 'insert', index: node.childCount }),
    node.present &&
      edit('Make absent', ['Delete', 'Backspace'], node, { kind: 'presence', present: false }),
    node.data && { label: 'Decode as…', keys: [], run: () => openDialog('decode-as') },
    isDecodedAs(getState(), path) && {
      label: 'Stop decoding the contents',
      keys: [],
      run: () => inspector.decodeAs(path, undefined),
    },
  ];
  return candidates.filter((action) => !!action);
}

/** All that can be done to a row, in groups. Where two share a key, the first has it. */
export function actionsFor({ head, node, foldable }: TreeRow): RowAction[][] {
  const owner = head.kind === 'value' ? head.owner : undefined;
  const isItem = owner?.shape.kind === 'array' || owner?.shape.kind === 'list';
  const groups = [
    node.kind === 'value' ? valueActions(node) : [],
    isItem ? itemActions(head as ValueNode, owner) : [],
    foldable
      ? [
          {
            label: 'Unfold all below',
            keys: ['*'],
            run: () => inspector.setFolded(node, false, true),
          },
        ]
      : [],
  ];
  return groups.filter((group) => group.length > 0);
}
