import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { builtCommand, repository } from './command.ts';

const { shell, write, xdray } = builtCommand();
const manual = readFileSync(join(repository, 'docs/command.md'), 'utf8');

const blocksOf = (language) =>
  [...manual.matchAll(new RegExp(`\`\`\`${language}\n(.*?)\`\`\``, 'gs'))].map(([, text]) => text);

const examples = blocksOf('console')
  .flatMap((block) => block.split(/^\$ /m).slice(1))
  .map((example) => /^(.*?)\n(.*)$/s.exec(example).slice(1));

beforeAll(() => {
  write('parcel.x', blocksOf('c')[0]);
  write('nfs3.pcap', readFileSync(join(repository, 'src/examples/captures/nfs3.pcap')));
});

it.each(examples)('%s', (line, shown) => {
  // In the manual, an ellipsis stands for any text.
  const pattern = shown.replace(/[^\w\s…]/g, '\\$&').replace(/^…\n|…/gm, '.*');
  expect(shell(`exec 2>&1; ${line}`).stdout).toMatch(new RegExp(`^${pattern}$`, 's'));
});

it.each(['open', 'check', 'decode', 'encode', 'guess', 'messages', 'generate'])(
  'describes each option of %s',
  (name) => {
    const flags = xdray(`${name} --help`).stdout.match(/--[a-z]+(?= <)/g);
    for (const flag of flags) expect(manual).toContain(`\`${flag}`);
  },
);
