import { readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { builtCommand, repository } from './command.ts';

const { folder, shell, write, xdray } = builtCommand();
const read = (name) => readFileSync(join(repository, name), 'utf8');
const manual = read('docs/command.md');
const ownProtocol = read('docs/own-protocol.md');
const walkthroughs = readdirSync(join(repository, 'docs/walkthroughs')).map((name) =>
  read(`docs/walkthroughs/${name}`),
);

const blocksOf = (language, text) =>
  [...text.matchAll(new RegExp(`\`\`\`${language}\n(.*?)\`\`\``, 'gs'))].map(([, block]) => block);

const examples = blocksOf(
  'console',
  [manual, read('README.md'), ownProtocol, ...walkthroughs].join(''),
)
  .flatMap((block) => block.split(/^\$ /m).slice(1))
  .map((example) => /^(.*?)\n(.*)$/s.exec(example).slice(1));

beforeAll(() => {
  // The walk-throughs are followed in a clone.
  for (const name of ['src', 'packages']) symlinkSync(join(repository, name), join(folder, name));
  write('parcel.x', blocksOf('c', manual)[0]);
  write('store.x', blocksOf('c', ownProtocol)[0]);
  write('sflow.x', read('src/examples/sflow.x'));
  write('sflow.pcap', readFileSync(join(repository, 'src/examples/captures/sflow.pcap')));
  write('nfs3.pcap', readFileSync(join(repository, 'src/examples/captures/nfs3.pcap')));
});

it.each(examples)('%s', (line, shown) => {
  // In the manual, an ellipsis stands for any text.
  const pattern = shown.replace(/[^\w\s…]/g, '\\$&').replace(/^…\n|…/gm, '.*');
  expect(shell(`exec 2>&1; ${line.replaceAll('npx xdray', 'xdray')}`).stdout).toMatch(
    new RegExp(`^${pattern}$`, 's'),
  );
});

it.each(['open', 'check', 'decode', 'encode', 'guess', 'messages', 'generate'])(
  'describes each option of %s',
  (name) => {
    const flags = xdray(`${name} --help`).stdout.match(/--[a-z]+(?= <)/g);
    for (const flag of flags) expect(manual).toContain(`\`${flag}`);
  },
);
