// Installs the locked dependencies unless node_modules already holds exactly those.
import { execSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';

const root = new URL('..', import.meta.url);
const stamp = new URL('node_modules/.installed-lockfile', root);
const lockfile = readFileSync(new URL('package-lock.json', root));
const wanted = createHash('sha256').update(lockfile).digest('hex');

if (!existsSync(stamp) || readFileSync(stamp, 'utf8') !== wanted) {
  console.log('Installing dependencies...');
  execSync('npm ci --include=dev --ignore-scripts', { cwd: root, stdio: 'inherit' });
  writeFileSync(stamp, wanted);
}
