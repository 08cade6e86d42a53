// npm runs this before it packs the project, to install it from git, and after `npm install` here.
import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';

const root = new URL('../../..', import.meta.url);
const { npm_command: command, npm_config_omit: omitted = '', NODE_ENV } = process.env;
const hasTools = existsSync(new URL('node_modules/vite', root));
const omitsTools =
  ['install', 'ci'].includes(command) && (omitted.includes('dev') || NODE_ENV === 'production');

function run(script) {
  // The outer npm's settings are meant for the package, and its output is the tarball's name.
  const own = { npm_config_global: 'false', npm_config_dry_run: 'false', NODE_ENV: 'production' };
  execSync(script, { cwd: root, stdio: ['ignore', 2, 2], env: { ...process.env, ...own } });
}

if (!hasTools && omitsTools) {
  console.error('xdray was not built, since the development dependencies are left out.');
} else {
  run('npm run build');
}
