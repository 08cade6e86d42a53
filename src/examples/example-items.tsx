import { inspector } from '../state/store.ts';
import { MenuItem } from '../ui/menu.tsx';
import { onDemand } from '../ui/on-demand.tsx';
import { surveyExample } from './examples.ts';
import { parcelExample } from './parcel-example.ts';

const ProtocolExamples = onDemand(() => import('./protocol-examples.tsx'));

export function ExampleItems() {
  return (
    <>
      <MenuItem onSelect={() => inspector.openWork(parcelExample())}>A parcel</MenuItem>
      <MenuItem onSelect={() => inspector.openWork(surveyExample())}>Every XDR type</MenuItem>
      <ProtocolExamples />
    </>
  );
}
