// Built with the command and run once: compiles the built-in specs for it.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { storeSpec } from '@xdray/codec/spec';
import { PROTOCOLS } from '@xdray/protocols';

for (const protocol of PROTOCOLS) {
  void protocol.load().then(({ files }) => {
    writeFileSync(join(__dirname, `${protocol.id}.spec.json`), storeSpec(files));
  });
}
