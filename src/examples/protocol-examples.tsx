import type { SpecFile } from '@xdray/codec';
import { readText } from '@xdray/input';
import { NO_BYTES } from '@xdray/inspector';
import { EXAMPLES, MESSAGE_PROTOCOL } from '@xdray/protocols';
import { inspector } from '../state/store.ts';
import { notifyFailure } from '../state/ui.ts';
import { MenuItem, MenuLine } from '../ui/menu.tsx';
import nfs3 from './captures/nfs3.pcap?url';
import nfs41 from './captures/nfs41.pcap?url';
import sflow from './captures/sflow.pcap?url';
import staleHandle from './captures/stale-handle.pcap?url';
import sflowSpec from './sflow.x?raw';

const CAPTURES: readonly { title: string; url: string; name: string; spec?: SpecFile }[] = [
  { title: 'NFSv3 capture', url: nfs3, name: 'nfs3.pcap' },
  { title: 'NFSv4.1 capture', url: nfs41, name: 'nfs41.pcap' },
  { title: 'NFS stale file handle', url: staleHandle, name: 'stale-handle.pcap' },
  {
    title: 'sFlow: a .x file with hints',
    url: sflow,
    name: 'sflow.pcap',
    spec: { name: 'sflow.x', text: sflowSpec },
  },
];

async function openText({ title, protocol, text }: (typeof EXAMPLES)[number]): Promise<void> {
  const { bytes = NO_BYTES, style, label } = readText(text).readings[0] ?? {};
  const isOpen = await inspector.openWork({ title, builtIn: protocol, bytes, style, label });
  // A response holds several values, which are listed as those of a file are.
  if (isOpen && bytes === NO_BYTES)
    await inspector.openFiles([{ name: title, blob: new Blob([text]) }]);
}

async function openCapture({ title, url, name, spec }: (typeof CAPTURES)[number]): Promise<void> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  const file = await response.blob();
  const ofSpec = spec
    ? { spec: { files: [spec], defines: {}, isExample: true } }
    : { builtIn: MESSAGE_PROTOCOL.id };
  if (await inspector.openWork({ title, ...ofSpec, bytes: NO_BYTES }))
    await inspector.openCapture(file, name);
}

function itemsOf<Example extends { title: string }>(
  examples: readonly Example[],
  open: (example: Example) => Promise<void>,
) {
  const fail = (error: unknown): void => notifyFailure('Could not load the example', error);
  return examples.map((example) => (
    <MenuItem key={example.title} onSelect={() => open(example).catch(fail)}>
      {example.title}
    </MenuItem>
  ));
}

export default function ProtocolExamples() {
  return (
    <>
      <MenuLine />
      {itemsOf(CAPTURES, openCapture)}
      <MenuLine />
      {itemsOf(EXAMPLES, openText)}
    </>
  );
}
