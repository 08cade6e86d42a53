import type { TreeNode } from '@xdray/document';
import { handleKey } from '@xdray/protocols/messages';
import { MenuItem } from '../ui/menu.tsx';
import { showHandle } from './use-capture.ts';
import { getState } from '../state/store.ts';

export default function SameHandleItem({ node }: { node: TreeNode }) {
  const handle = handleKey(node);
  return (
    handle !== undefined && (
      <MenuItem onSelect={() => showHandle(getState().capture!, handle)}>
        Find messages with this handle
      </MenuItem>
    )
  );
}
