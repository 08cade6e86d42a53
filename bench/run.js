// `npm run bench [-- SECTION...]`: builds the product and the benchmarks, then runs each section
// in a process of its own, so that none inherits another's heap.
import { execFileSync, execSync } from 'node:child_process';
import { cpus } from 'node:os';
import { build } from 'vite';

const SECTIONS = ['codec', 'start', 'growth', 'capture', 'report', 'page', 'edit'];
const NEED_A_BUILD = ['start', 'capture', 'page', 'edit'];
const outDir = 'node_modules/.cache/bench';

const asked = process.argv.slice(2);
const unknown = asked.find((name) => !SECTIONS.includes(name));
if (unknown) throw new Error(`There is no section "${unknown}"; there are ${SECTIONS.join(', ')}`);
const sections = asked.length > 0 ? asked : SECTIONS;

if (sections.some((name) => NEED_A_BUILD.includes(name)))
  execSync('npm run build', { stdio: 'pipe' });

console.log(`Node ${process.versions.node}, ${cpus().length} cores of ${cpus()[0].model}`);
for (const name of sections) {
  // Bundled as the command is, since a module loader's wrappers would be measured too.
  await build({ configFile: 'bench/vite.config.js', build: { outDir, ssr: `bench/${name}.js` } });
  execFileSync(process.execPath, ['--expose-gc', `${outDir}/${name}.js`], {
    stdio: 'inherit',
    env: { XDRAY_CORPUS: '../shared/corpus', ...process.env },
  });
}
