import { formatPath } from '@xdray/codec/schema';
import { optionsOf, type TreeRow, type TreeRows, type ValueNode } from '@xdray/document';
import { Fragment } from 'react';
import { ExportItems } from '../export/export-items.tsx';
import { HandleItems } from '../messages/handle-items.tsx';
import { editNode } from './edit-node.ts';
import { useStore } from '../state/store.ts';
import { copyText } from '../ui/hand-over.ts';
import { keyLabel } from '../ui/keys.ts';
import { MenuChoice, MenuItem, MenuLine, PopupMenu } from '../ui/menu.tsx';
import { actionsFor } from './row-actions.ts';
import { focusTree, useTreeUi } from './tree-ui.ts';

function Options({ node }: { node: ValueNode }) {
  return optionsOf(node).map(({ value, label, detail }) => (
    <MenuChoice
      key={label}
      mono
      checked={value === node.word}
      detail={detail}
      onSelect={() => editNode(node, { kind: 'choose', value })}
    >
      {label}
    </MenuChoice>
  ));
}

function Actions({ row }: { row: TreeRow }) {
  const { node } = row;
  const groups = actionsFor(row);
  const ownerOf = (key: string) => groups.flat().find(({ keys }) => keys.includes(key));
  return (
    <>
      {groups.map((group) => (
        <Fragment key={group[0]!.label}>
          {group.map((action) => {
            const key = action.keys.find((candidate) => ownerOf(candidate) === action);
            return (
              <MenuItem
                key={action.label}
                detail={key && keyLabel(key).replace('Arrow', '')}
                onSelect={action.run}
              >
                {action.label}
              </MenuItem>
            );
          })}
          <MenuLine />
        </Fragment>
      ))}
      <HandleItems node={node} />
      <MenuItem onSelect={() => copyText('the path', () => formatPath(node.path) || node.label)}>
        Copy path
      </MenuItem>
      <ExportItems node={node} />
    </>
  );
}

export default function RowMenu({ rows }: { rows: TreeRows }) {
  const menu = useTreeUi((state) => state.menu);
  const document = useStore((state) => state.document);
  const node = menu && document.find(menu.path);
  if (!menu || !node) return null;
  return (
    <PopupMenu
      key={menu.kind}
      name={node.label}
      at={menu}
      // An action may have opened the other menu in this one's place.
      onClose={() => useTreeUi.setState((now) => (now.menu === menu ? { menu: undefined } : now))}
      restoreFocus={focusTree}
    >
      {menu.kind === 'options' && node.kind === 'value' ? (
        <Options node={node} />
      ) : (
        <Actions row={rows.at(rows.rowOf(node))} />
      )}
    </PopupMenu>
  );
}
