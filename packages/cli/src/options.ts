import { FORMS } from '@xdray/input';
import { FLOW_FRAMINGS, FRAMINGS } from '@xdray/inspector';
import { PROTOCOLS } from '@xdray/protocols';
import { InvalidArgumentError, Option } from 'commander';
import type { Defines } from './spec-files.ts';

export function wholeNumber(most = Number.MAX_SAFE_INTEGER): (text: string) => number {
  return (text) => {
    if (!/^(?:\d+|0x[\da-f]+)$/i.test(text))
      throw new InvalidArgumentError('Give a whole number, in decimal or as 0x1c.');
    if (Number(text) > most) throw new InvalidArgumentError(`The highest is ${most}.`);
    return Number(text);
  };
}

function addDefine(text: string, earlier: Defines | undefined): Defines {
  const [, name, value = '1'] = /^([a-z_]\w*)(?:=(.*))?$/is.exec(text) ?? [];
  if (!name) throw new InvalidArgumentError('Give NAME or NAME=VALUE.');
  return { ...earlier, [name]: value };
}

/** The first choice is the default. */
export const oneOf = (flags: string, description: string, choices: readonly string[]): Option =>
  new Option(flags, description).choices(choices).default(choices[0]);

export const defineOption = new Option(
  '--define <name[=value]>',
  'set an #ifdef flag, or supply a constant or type that the spec lacks (repeatable)',
).argParser(addDefine);

export const addPath = (path: string, earlier: string[] = []): string[] => [...earlier, path];

export const addNames = (names: string, earlier: string[] = []): string[] => [
  ...earlier,
  ...names.split(/[\s,]+/).filter(Boolean),
];

const specOption = new Option(
  '--spec <path>',
  'a .x file, or a folder of them (repeatable)',
).argParser(addPath);

const protocolOption = new Option('--protocol <name>', 'use a built-in spec').choices(
  PROTOCOLS.map(({ id }) => id),
);

export const typeOptions = [specOption, defineOption, protocolOption];

export const framingOption = new Option(
  '--framing <kind>',
  'how values lie in the input (default: told by content)',
).choices([...new Set([...FRAMINGS, ...Object.keys(FLOW_FRAMINGS)])]);

export const portOption = new Option(
  '--port <[tcp/|udp/]n>',
  "read only a capture's flows to this server port, even if the spec fits them badly",
).argParser((text) => {
  const [, transport, port = ''] = /^(?:(tcp|udp)[/:])?(.*)$/s.exec(text.toLowerCase())!;
  return { transport, port: wholeNumber(65_535)(port) };
});

export const inputOptions = [
  new Option('--input <form>', 'how the input is written (default: told by content)').choices([
    'binary',
    ...FORMS.map(({ id }) => id),
  ]),
  new Option('--key <key>', 'which value of a JSON document or log to take'),
  new Option('--start <offset>', 'skip this many bytes').argParser(wholeNumber()),
  framingOption,
];
