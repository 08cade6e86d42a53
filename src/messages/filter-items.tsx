import type { TreeNode } from '@xdray/document';
import { fieldNameOf, filterOf, narrowFilter, type ListControls } from '@xdray/inspector';
import { trackedKey } from '@xdray/protocols/messages';
import { useStore } from '../state/store.ts';
import { setUi } from '../state/ui.ts';
import { MenuItem, MenuLine } from '../ui/menu.tsx';
import { useList } from './use-list.ts';

export default function FilterItems({ list, node }: { list: ListControls; node: TreeNode }) {
  const { filter, fields } = useList(list, ({ choices }) => choices);
  const tracked = useStore(({ input }) => !!input.capture) && trackedKey(node);
  const [own, field] = [filterOf(node), fieldNameOf(node)];
  const choose: ListControls['choose'] = (change) => {
    list.choose(change);
    setUi({ pane: 'messages' });
  };
  return (
    <>
      {own && (
        <MenuItem onSelect={() => choose({ filter: narrowFilter(filter, own) })}>
          Filter by this value
        </MenuItem>
      )}
      {field && !fields.includes(field) && (
        <MenuItem onSelect={() => choose({ fields: [...fields, field] })}>Add as column</MenuItem>
      )}
      {tracked && (
        <MenuItem
          onSelect={() => choose({ tracked, filter: '', errorsOnly: false, unanswered: false })}
        >
          {`Find messages with this ${tracked.noun}`}
        </MenuItem>
      )}
      {(field || tracked) && <MenuLine />}
    </>
  );
}
