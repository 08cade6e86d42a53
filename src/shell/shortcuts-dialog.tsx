import { Dialog } from '../ui/dialog.tsx';
import { keyLabel } from '../ui/keys.ts';
import { PAGE_SHORTCUTS } from './shortcuts.ts';

const SECTIONS: Record<string, (readonly [keys: string, what: string])[]> = {
  Anywhere: [
    ['Mod+V', 'Paste new bytes'],
    ...PAGE_SHORTCUTS.map(({ keys, label }) => [keys[0]!, label] as const),
  ],
  'In the tree': [
    ['↑ ↓', 'Move'],
    ['← →', 'Fold and unfold'],
    ['*', 'Unfold all below'],
    ['Enter', 'Edit, then commit'],
    ['Esc', 'Cancel the edit'],
    ['+', 'Add an item'],
    ['Delete', 'Remove an item, unset an optional'],
    ['Mod+D', 'Duplicate an item'],
    ['Alt+↑ Alt+↓', 'Move an item'],
    ['.', "The row's menu"],
  ],
  'In the grid': [
    ['0–9 a–f', 'Overwrite'],
    ['+ Insert', 'Insert a byte'],
    ['Delete', 'Delete a byte'],
    ['Enter', 'Switch between hex and text'],
  ],
  'While stepping': [
    ['[ ]', 'Previous and next read'],
    ['← →', 'The same, on the step buttons'],
    ['Esc', 'Stop, on the step buttons'],
  ],
  'In the spec': [
    ['Ctrl+Space', 'Complete'],
    ['F12', 'Go to the definition'],
    ['Shift+F12', 'Show references'],
    ['Mod+Shift+O', 'Outline'],
    ['Esc Tab', 'Leave the editor'],
  ],
};

export default function ShortcutsDialog() {
  return (
    <Dialog title="Keyboard shortcuts" wide>
      <div className="shortcuts" tabIndex={0}>
        {Object.entries(SECTIONS).map(([title, shortcuts]) => (
          <section key={title}>
            <h3>{title}</h3>
            {shortcuts.map(([keys, what]) => (
              <p key={what}>
                <span className="spacer">{what}</span>
                {keys.split(' ').map((key) => (
                  <kbd key={key}>{keyLabel(key)}</kbd>
                ))}
              </p>
            ))}
          </section>
        ))}
      </div>
    </Dialog>
  );
}
