import { NO_BYTES } from '@xdray/inspector';
import { PROTOCOLS } from '@xdray/protocols';
import { Ellipsis, Redo2, Undo2 } from 'lucide-react';
import { ExampleItems } from '../examples/example-items.tsx';
import { ExportItems } from '../export/export-items.tsx';
import { LessonItems } from '../lessons/lesson-items.tsx';
import { pickFiles } from '../state/files.ts';
import { inspector, useStore } from '../state/store.ts';
import { chooseTheme, useTheme } from '../state/theme.ts';
import { openDialog } from '../state/ui.ts';
import { keyLabel } from '../ui/keys.ts';
import { Menu, MenuChoice, MenuItem, MenuLine, SubMenu } from '../ui/menu.tsx';
import { useIsNarrow } from '../ui/screen-size.ts';
import { TypeBox } from './type-box.tsx';

const THEMES = [
  ['system', 'As the system'],
  ['light', 'Light'],
  ['dark', 'Dark'],
] as const;

function SpecMenu() {
  const builtIn = useStore((state) => state.activeSpec.builtIn);
  const label = builtIn?.title ?? 'My spec';
  return (
    <>
      <span className="muted" aria-hidden>
        Spec
      </span>
      <Menu label={label} name={`Spec: ${label}`} className="outlined" align="start">
        <MenuChoice checked={!builtIn} onSelect={() => inspector.chooseSpec(undefined)}>
          My spec
        </MenuChoice>
        {PROTOCOLS.map(({ id, title }) => (
          <MenuChoice
            key={id}
            checked={builtIn?.id === id}
            detail="built in"
            onSelect={() => inspector.chooseSpec(id)}
          >
            {title}
          </MenuChoice>
        ))}
      </Menu>
    </>
  );
}

/** What a narrow screen has no room for in the bar. */
function FoldedItems() {
  return (
    <>
      <MenuItem onSelect={() => pickFiles()}>Open file</MenuItem>
      <MenuItem onSelect={() => openDialog('compare')}>Compare</MenuItem>
      <MenuItem onSelect={() => openDialog('share')}>Share</MenuItem>
      <ExportItems />
      <MenuLine />
    </>
  );
}

function MoreItems() {
  const hasType = useStore((state) => state.view.type !== undefined);
  const theme = useTheme((state) => state.choice);
  return (
    <>
      <MenuItem disabled={!hasType} detail="of this type" onSelect={inspector.newValue}>
        New value
      </MenuItem>
      <MenuItem onSelect={() => inspector.openWork({ bytes: NO_BYTES })}>Start blank</MenuItem>
      <MenuItem onSelect={() => pickFiles(true)}>Open a folder of specs</MenuItem>
      <MenuItem onSelect={() => openDialog('recent')}>Recent work…</MenuItem>
      <MenuLine />
      <MenuItem detail={keyLabel('Mod+G')} onSelect={() => openDialog('go-to')}>
        Go to offset…
      </MenuItem>
      <MenuItem detail="?" onSelect={() => openDialog('shortcuts')}>
        Keyboard shortcuts
      </MenuItem>
      <SubMenu label="Theme">
        {THEMES.map(([choice, title]) => (
          <MenuChoice key={choice} checked={choice === theme} onSelect={() => chooseTheme(choice)}>
            {title}
          </MenuChoice>
        ))}
      </SubMenu>
      <MenuItem onSelect={() => open('licenses.txt', '_blank', 'noopener')}>Licences</MenuItem>
    </>
  );
}

export function Tools() {
  const canUndo = useStore((state) => state.past.length > 0);
  const canRedo = useStore((state) => state.future.length > 0);
  const isNarrow = useIsNarrow();
  return (
    <>
      <div className="reading">
        <SpecMenu />
        <TypeBox />
      </div>
      <div className="commands">
        <Menu label="Examples">
          <ExampleItems />
        </Menu>
        <Menu label="Learn">
          <LessonItems />
        </Menu>
        {!isNarrow && (
          <button className="button" onClick={() => pickFiles()}>
            Open file
          </button>
        )}
        <button
          className="button icon"
          aria-label="Undo"
          title={`Undo (${keyLabel('Mod+Z')})`}
          disabled={!canUndo}
          onClick={inspector.undo}
        >
          <Undo2 />
        </button>
        <button
          className="button icon"
          aria-label="Redo"
          title={`Redo (${keyLabel('Mod+Shift+Z')})`}
          disabled={!canRedo}
          onClick={inspector.redo}
        >
          <Redo2 />
        </button>
        {!isNarrow && (
          <>
            <button className="button" onClick={() => openDialog('compare')}>
              Compare
            </button>
            <Menu label="Export">
              <ExportItems />
            </Menu>
          </>
        )}
        <Menu label="More" icon={<Ellipsis />}>
          {isNarrow && <FoldedItems />}
          <MoreItems />
        </Menu>
        {!isNarrow && (
          <button className="button primary" onClick={() => openDialog('share')}>
            Share
          </button>
        )}
      </div>
    </>
  );
}
