import { plural } from '@xdray/codec/text';
import { useControls } from '../shell/use-controls.ts';
import { useStore } from '../state/store.ts';
import { Menu } from '../ui/menu.tsx';

export function ReadingMenu() {
  const label = useStore(({ input, document: { bytes } }) => {
    if (input.error) return 'not readable';
    const isList = bytes.length === 0 && input.embedded.length > 0;
    const amount = isList ? plural(input.embedded.length, 'value') : plural(bytes.length, 'byte');
    return `${input.label}, ${amount}`;
  });
  const isRead = useStore(({ input }) => !input.error);
  const controls = useControls();
  return (
    <Menu
      label={label}
      name={isRead ? `read as ${label}` : label}
      align="start"
      className="small muted reading-menu"
    >
      {controls && <controls.ReadingItems />}
    </Menu>
  );
}
