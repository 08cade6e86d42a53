// Installs the locked dependencies unless node_modules already holds them.
import { execSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

const root = new URL('..', import.meta.url);
const readJson = (path) => JSON.parse(readFileSync(new URL(path, root), 'utf8'));

function isInstalled([folder, { version, optional, devOptional, link }]) {
  const manifest = `${folder || '.'}/package.json`;
  // Optional packages are mostly binaries for other systems.
  if (!existsSync(new URL(manifest, root))) return optional || devOptional;
  return link || readJson(manifest).version === version;
}

if (!Object.entries(readJson('package-lock.json').packages).every(isInstalled)) {
  console.error('Installing dependencies...');
  execSync('npm ci --include=dev --ignore-scripts', { cwd: root, stdio: ['ignore', 2, 2] });
}
