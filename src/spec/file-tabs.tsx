import type { SpecFile } from '@xdray/codec';
import { Ellipsis, Plus } from 'lucide-react';
import { useEffect, useRef, useState } from 'react';
import { inspector, useStore } from '../state/store.ts';
import { openDialog, setUi } from '../state/ui.ts';
import { focusInPane } from '../ui/focus.ts';
import { saveFile } from '../ui/hand-over.ts';
import { keyLabel } from '../ui/keys.ts';
import { Menu, MenuChoice, MenuItem, MenuLine } from '../ui/menu.tsx';
import { onTabListKey } from '../ui/tabs.tsx';
import { useWidth } from '../ui/use-width.ts';

function NameBox({ name, onDone }: { name: string; onDone: () => void }) {
  const input = useRef<HTMLInputElement>(null);
  useEffect(() => input.current!.select(), []);
  return (
    <input
      ref={input}
      className="input mono file-name"
      aria-label="File name"
      defaultValue={name}
      onBlur={({ currentTarget }) => {
        inspector.renameFile(name, currentTarget.value.trim());
        onDone();
      }}
      onKeyDown={(event) => {
        const { key, currentTarget } = event;
        // Or the key would go on to type in the editor.
        if (key === 'Enter') event.preventDefault();
        if (key === 'Escape') currentTarget.value = name;
        if (key === 'Enter' || key === 'Escape') focusInPane('spec', '[aria-label=Specification]');
      }}
    />
  );
}

export function FileTabs({ files, current }: { files: readonly SpecFile[]; current: SpecFile }) {
  const isOwn = useStore((state) => !state.builtIn);
  const diagnostics = useStore((state) => state.analysis.diagnostics);
  const [renaming, setRenaming] = useState(false);
  const list = useRef<HTMLDivElement>(null);
  const width = useWidth(list);
  const hasErrors = (name: string): boolean =>
    isOwn && diagnostics.some(({ file, severity }) => file === name && severity === 'error');

  useEffect(() => {
    const tab = list.current?.querySelector<HTMLElement>('[aria-selected=true]');
    if (tab)
      list.current!.scrollLeft = tab.offsetLeft - (list.current!.clientWidth - tab.offsetWidth) / 2;
  }, [current.name, width]);

  if (renaming) return <NameBox name={current.name} onDone={() => setRenaming(false)} />;
  return (
    <>
      <div
        ref={list}
        className="tabs file-tabs"
        role="tablist"
        aria-label="Spec files"
        onKeyDown={onTabListKey}
      >
        {files.map(({ name }) => (
          <button
            key={name}
            role="tab"
            className={hasErrors(name) ? 'has-errors' : ''}
            aria-selected={name === current.name}
            tabIndex={name === current.name ? 0 : -1}
            onClick={() => setUi({ fileName: name })}
            onDoubleClick={() => setRenaming(isOwn)}
          >
            {name}
          </button>
        ))}
      </div>
      {isOwn && (
        <button
          className="button small icon muted"
          aria-label="Add a file"
          title="Add a file"
          onClick={() => void inspector.addFile()}
        >
          <Plus />
        </button>
      )}
      <span className="spacer" />
      <Menu label="Spec file actions" icon={<Ellipsis />} className="small muted">
        <MenuItem detail={keyLabel('Mod+Shift+O')} onSelect={() => openDialog('outline')}>
          Outline
        </MenuItem>
        {isOwn && <MenuItem onSelect={() => setRenaming(true)}>Rename</MenuItem>}
        <MenuItem onSelect={() => saveFile(current.name, current.text, 'text/plain')}>
          Save this file
        </MenuItem>
        {isOwn && (
          <MenuItem onSelect={() => inspector.closeFile(current.name)}>Close this file</MenuItem>
        )}
        {files.length > 2 && <MenuLine />}
        {files.length > 2 &&
          files.map(({ name }) => (
            <MenuChoice
              key={name}
              mono
              checked={name === current.name}
              onSelect={() => setUi({ fileName: name })}
            >
              {name}
            </MenuChoice>
          ))}
      </Menu>
    </>
  );
}
