import { formatOffset, plural } from '@xdray/codec/text';
import { FORMS } from '@xdray/input';
import { FRAMING_TITLES, hasPieces } from '@xdray/inspector';
import { inspector, useStore } from '../state/store.ts';
import { openDialog } from '../state/ui.ts';
import { MenuChoice, MenuHeading, MenuItem, MenuLine, SubMenu } from '../ui/menu.tsx';

export function ReadingItems() {
  const state = useStore();
  const { input, view, document } = state;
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
              onSelect={() => inspector.chooseReading(reading)}
            >
              {reading.label}
            </MenuChoice>
          ))}
          <SubMenu label="Another form">
            {FORMS.map(({ id, label }) => (
              <MenuItem key={id} onSelect={() => inspector.forceForm(id)}>
                {label}
              </MenuItem>
            ))}
          </SubMenu>
          {hasPieces(state) && (
            <MenuItem onSelect={() => inspector.joinMessages()}>Join the messages</MenuItem>
          )}
          <MenuLine />
        </>
      )}
      <MenuHeading>The bytes hold</MenuHeading>
      {[...FRAMING_TITLES].map(([framing, title]) => (
        <MenuChoice
          key={framing}
          checked={framing === view.framing}
          onSelect={() => inspector.chooseFraming(framing)}
        >
          {title}
        </MenuChoice>
      ))}
      <MenuLine />
      <MenuItem detail={formatOffset(view.start)} onSelect={() => openDialog('start-offset')}>
        Start offset…
      </MenuItem>
    </>
  );
}
