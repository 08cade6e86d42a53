import { notifyFailure } from '../state/ui.ts';
import { openWork } from '../state/work.ts';
import { MenuItem, MenuLine } from '../ui/menu.tsx';
import { parcelExample, surveyExample } from './examples.ts';
import type { PROTOCOL_EXAMPLES } from './protocol-examples.ts';

function ProtocolExample({ title }: { title: keyof typeof PROTOCOL_EXAMPLES }) {
  const open = (): Promise<void> =>
    import('./protocol-examples.ts')
      .then((module) => module.PROTOCOL_EXAMPLES[title](title))
      .catch((error) => notifyFailure('Could not load the example', error));
  return <MenuItem onSelect={open}>{title}</MenuItem>;
}

export function ExampleItems() {
  return (
    <>
      <MenuItem onSelect={() => openWork(parcelExample())}>A parcel</MenuItem>
      <MenuItem onSelect={() => openWork(surveyExample())}>Every XDR type</MenuItem>
      <MenuLine />
      <ProtocolExample title="NFSv3 capture" />
      <ProtocolExample title="NFSv4.1 capture" />
      <MenuLine />
      <ProtocolExample title="Stellar payment" />
      <ProtocolExample title="Stellar contract call" />
      <ProtocolExample title="Stellar failed result" />
    </>
  );
}
