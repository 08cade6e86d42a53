import { useStore } from '../state/store.ts';
import { useUi } from '../state/ui.ts';
import { Strip } from '../strip/strip.tsx';
import { useIsTeaching } from '../tree/tree-style.ts';
import { Contained } from '../ui/pane.tsx';
import { useIsShort } from '../ui/screen-size.ts';
import { isSpacious } from './layout.ts';
import { StatusBar } from './status-bar.tsx';

/** The explanation strip above the status bar or, while it is folded, beside it. */
export function BottomBar() {
  const isShort = useIsShort();
  const hasRoom = useStore(isSpacious) && !isShort;
  const choice = useUi((ui) => ui.isStripOpen);
  const isOpen = useIsTeaching() || (choice ?? hasRoom);
  return (
    <div className={`bottom-bar ${isOpen ? 'open' : 'folded'}`}>
      <Contained>
        <Strip isOpen={isOpen} />
      </Contained>
      <Contained>
        <StatusBar />
      </Contained>
    </div>
  );
}
