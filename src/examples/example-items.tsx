import { openWork } from '../state/work.ts';
import { MenuHeading, MenuItem } from '../ui/menu.tsx';
import { parcelExample, surveyExample } from './examples.ts';

export function ExampleItems() {
  return (
    <>
      <MenuHeading>Plain XDR</MenuHeading>
      <MenuItem onSelect={() => openWork(parcelExample())}>A parcel</MenuItem>
      <MenuItem onSelect={() => openWork(surveyExample())}>Every XDR type</MenuItem>
    </>
  );
}
