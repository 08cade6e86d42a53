import { FIX_NAMES } from '@xdray/inspector';
import { Command, Option } from 'commander';
import { version } from '../../../package.json';
import {
  defineOption,
  inputOptions,
  oneOf,
  addNames,
  addPath,
  framingOption,
  portOption,
  typeOptions,
  wholeNumber,
} from './options.ts';
import { say, stdout } from './output.ts';
import { PROTOCOLS } from '@xdray/protocols';

const DIALECT_IDS = PROTOCOLS.flatMap(({ dialectId }) => dialectId ?? []);

const HELP = `
Examples:
  echo AAAAAwAAACo= | xdray decode --protocol stellar
  xdray decode message.txt --spec parcel.x --type parcel --format json
  xdray messages nfs.pcap --filter 'status != OK' --fields uid
  xdray explain nfs.pcap

With no file, or with -, the input is standard input.
Exit status: 0 clean, 1 an error in the spec or a problem in the data, 2 wrong usage.`;

export const program = new Command('xdray')
  .description('Inspect and edit XDR (RFC 4506): your own .x specs, NFS and Stellar.')
  .version(version)
  .addHelpText('after', HELP)
  .exitOverride()
  .configureOutput({
    writeOut: (text) => stdout.write(text),
    writeErr: (text) => text.trimEnd().split('\n').forEach(say),
  });

/** A command's code is loaded only when it runs, which keeps the start quick. */
function command<Argument, Options>(
  usage: string,
  description: string,
  options: readonly Option[],
  load: () => Promise<(argument: Argument, options: Options) => Promise<void>>,
): void {
  const added = program.command(usage).description(description);
  for (const option of options) added.addOption(option);
  added.action(async (argument: Argument, given: Options) => (await load())(argument, given));
}

command(
  'open [file]',
  'serve the page on 127.0.0.1, with the file open in it',
  [
    new Option('--port <n>', 'the port (default: 4506, or any free one)').argParser(
      wholeNumber(65_535),
    ),
  ],
  async () => (await import('./commands/open.ts')).open,
);

command(
  'check <spec...>',
  'report what is wrong in .x files, as file:line:column',
  [defineOption],
  async () => (await import('./commands/check.ts')).check,
);

command(
  'decode [file]',
  'show binary, hex, base64 or a dump as a tree or as JSON',
  [
    new Option('--type <name>', 'the type of the value (default: guessed)'),
    oneOf('--format <format>', 'what to print', ['tree', 'json', 'opened', ...DIALECT_IDS]),
    ...typeOptions,
    ...inputOptions,
    new Option('--procedure <name>', 'which procedure an RPC reply answers').conflicts('type'),
    new Option('--frame <n>', 'decode the messages of this frame of a capture')
      .argParser(wholeNumber())
      .conflicts(['input', 'key', 'start']),
    portOption,
    new Option('--fix <name>', 'repair the bytes first, as a hint suggests').choices(FIX_NAMES),
  ],
  async () => (await import('./commands/decode.ts')).decode,
);

command(
  'encode [file]',
  'turn JSON, or JSON lines, into XDR',
  [
    new Option('--type <name>', 'the type of the value (a message as decode prints it needs none)'),
    new Option('--procedure <name>', 'which procedure an RPC reply answers').conflicts('type'),
    oneOf('--format <format>', 'what the input is', ['json', ...DIALECT_IDS]),
    oneOf('--output <form>', 'what to print', ['hex', 'base64', 'binary']),
    ...typeOptions,
    new Option('--framing <kind>', 'how to join values (default: back to back)').choices([
      'single',
      'values',
      'records',
    ]),
  ],
  async () => (await import('./commands/encode.ts')).encode,
);

command(
  'guess [file]',
  'list the types that fit the input, best first',
  [...typeOptions, ...inputOptions],
  async () => (await import('./commands/guess.ts')).guess,
);

const typeOption = new Option('--type <name>', 'the type of the items (default: guessed)');

command(
  'messages [file...]',
  'list the items of captures, a stream, a response or a log',
  [
    oneOf('--format <format>', 'what to print', ['table', 'jsonl', 'csv']),
    new Option(
      '--filter <expression>',
      'list only what matches, such as "op == OPEN and uid != 0"',
    ),
    new Option('--fields <a,b>', 'add these fields as columns').argParser(addNames),
    new Option(
      '--flows',
      "list a capture's flows and how each is read, not its messages",
    ).conflicts(['filter', 'fields']),
    typeOption,
    ...typeOptions,
    framingOption,
    portOption,
  ],
  async () => (await import('./commands/messages.ts')).messages,
);

command(
  'explain [file...]',
  'say what went wrong in a capture or a transaction, and where to see it',
  [
    oneOf('--format <format>', 'what to print', ['text', 'json']),
    new Option(
      '--contract <file>',
      "a contract's Wasm or spec, for its own names (repeatable)",
    ).argParser(addPath),
    new Option('--network <passphrase>', 'a further network to try signatures on'),
    typeOption,
    ...typeOptions,
    framingOption,
    portOption,
  ],
  async () => (await import('./commands/explain.ts')).explain,
);

command(
  'generate <spec...>',
  'write a TypeScript module with the types and codecs of .x files',
  [
    new Option('--out <file>', 'where to write it (default: standard output)'),
    new Option('--codec <module>', 'where it imports the codec from (default: the one installed)'),
    new Option('--no-functions', 'leave out the code for each type: smaller, but slower'),
    defineOption,
  ],
  async () => (await import('./commands/generate.ts')).generate,
);
