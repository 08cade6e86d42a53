// Writes the page's example of a stale handle. Run it with: npx tsx scripts/make-example-capture.js
import { writeFileSync } from 'node:fs';
import { staleExample } from '../packages/protocols/test/nfs/stale-example.ts';

writeFileSync(
  new URL('../src/examples/captures/stale-handle.pcap', import.meta.url),
  staleExample(),
);
