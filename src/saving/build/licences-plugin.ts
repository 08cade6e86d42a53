import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Plugin, Rollup } from 'vite';

const PACKAGE_FOLDER = /^[^\0]*node_modules\/(?:@[^/]+\/)?[^/]+/;
const NOTICE_FILE = /^(?:licen[cs]e|copying|notice|thirdpartynotices)/i;

function noticeOf(folder: string): string {
  const read = (file: string): string => readFileSync(join(folder, file), 'utf8').trim();
  const { name, version, license } = JSON.parse(read('package.json')) as Record<string, string>;
  const texts = readdirSync(folder).filter((file) => NOTICE_FILE.test(file));
  return [`${name} ${version} (${license})`, ...texts.map(read)].join('\n\n');
}

/**
 * Writes licenses.txt, with the notice of each package that has code or a font in the site. Vite's
 * `build.license` misses the fonts and what only a worker uses.
 */
export function licenceNotices(): { forPage: Plugin; forWorker: () => Plugin } {
  const folders = new Set<string>();
  const collect = (bundle: Rollup.OutputBundle): void => {
    for (const output of Object.values(bundle)) {
      for (const source of output.type === 'chunk' ? output.moduleIds : output.originalFileNames) {
        const folder = PACKAGE_FOLDER.exec(source)?.[0];
        if (folder) folders.add(folder);
      }
    }
  };
  return {
    forWorker: () => ({ name: 'xdray-licences', generateBundle: (_, bundle) => collect(bundle) }),
    forPage: {
      name: 'xdray-licences',
      generateBundle(_, bundle) {
        collect(bundle);
        const notices = [...new Set([...folders].map(noticeOf))].sort();
        const source = [noticeOf('.'), ...notices].join(`\n\n${'='.repeat(80)}\n\n`);
        this.emitFile({ type: 'asset', fileName: 'licenses.txt', source });
      },
    },
  };
}
