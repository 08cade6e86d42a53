import { STELLAR_EXAMPLES } from '@xdray/protocols/stellar/examples';
import { readText } from '@xdray/input';
import { openCapture } from '../state/capture.ts';
import { NO_BYTES } from '../state/store.ts';
import { openWork } from '../state/work.ts';
import nfs3 from './captures/nfs3.pcap?url';
import nfs41 from './captures/nfs41.pcap?url';

async function openStellar(title: string): Promise<void> {
  const { bytes, style, label } = readText(
    STELLAR_EXAMPLES.find((example) => example.title === title)!.base64,
  ).readings[0]!;
  await openWork({ title, builtIn: 'stellar', bytes, style, label });
}

async function openNfs(title: string, url: string, name: string): Promise<void> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  const file = await response.blob();
  if (await openWork({ title, builtIn: 'nfs', bytes: NO_BYTES })) await openCapture(file, name);
}

export const PROTOCOL_EXAMPLES = {
  'NFSv3 capture': (title: string) => openNfs(title, nfs3, 'nfs3.pcap'),
  'NFSv4.1 capture': (title: string) => openNfs(title, nfs41, 'nfs41.pcap'),
  'Stellar payment': openStellar,
  'Stellar contract call': openStellar,
  'Stellar failed result': openStellar,
};
