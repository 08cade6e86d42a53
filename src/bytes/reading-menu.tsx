import { formatOffset, plural } from '@xdray/codec/text';
import { FORMS } from '@xdray/input';
import { FRAMINGS, type Framing } from '@xdray/inspector';
import { chooseReading, forceForm } from '../state/paste.ts';
import { useStore } from '../state/store.ts';
import { openDialog } from '../state/ui.ts';
import { chooseView } from '../state/view-choices.ts';
import { Menu, MenuChoice, MenuHeading, MenuItem, MenuLine, SubMenu } from '../ui/menu.tsx';

const FRAMING_TITLES: Record<Framing, string> = {
  single: 'One value',
  values: 'Values back to back',
  records: 'Record-marked stream',
  rpc: 'RPC message',
};

function ReadingItems() {
  const { input, view, document } = useStore();
  return (
    <>
      {input.text !== undefined && (
        <>
          <MenuHeading>Read the text as</MenuHeading>
          {input.readings.map((reading, i) => (
            <MenuChoice
              key={i}
              checked={reading.bytes === document.bytes}
              detail={plural(reading.bytes.length, 'byte')}
              onSelect={() => chooseReading(reading)}
            >
              {reading.label}
            </MenuChoice>
          ))}
          <SubMenu label="Another form">
            {FORMS.map(({ id, label }) => (
              <MenuItem key={id} onSelect={() => forceForm(id)}>
                {label}
              </MenuItem>
            ))}
          </SubMenu>
          <MenuLine />
        </>
      )}
      <MenuHeading>The bytes hold</MenuHeading>
      {FRAMINGS.map((framing) => (
        <MenuChoice
          key={framing}
          checked={framing === view.framing}
          onSelect={() =>
            chooseView(framing === 'rpc' ? { framing, type: undefined } : { framing })
          }
        >
          {FRAMING_TITLES[framing]}
        </MenuChoice>
      ))}
      <MenuLine />
      <MenuItem detail={formatOffset(view.start)} onSelect={() => openDialog('start-offset')}>
        Start offset…
      </MenuItem>
    </>
  );
}

export function ReadingMenu() {
  const label = useStore(({ input, document: { bytes } }) => {
    if (input.error) return 'not readable';
    const isList = bytes.length === 0 && input.embedded.length > 0;
    const amount = isList ? plural(input.embedded.length, 'value') : plural(bytes.length, 'byte');
    return `read as ${input.label}, ${amount}`;
  });
  return (
    <Menu label={label} className="small muted reading-menu">
      <ReadingItems />
    </Menu>
  );
}
