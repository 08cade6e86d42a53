import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { storedSpecs } from '@xdray/protocols';
import { CommanderError } from 'commander';
import { DataError, markFaulty, STATUS, UsageError } from './failure.ts';
import { say, stdout } from './output.ts';
import { program } from './program.ts';

const isTooLong = (error: unknown): boolean =>
  error instanceof Error && /^Invalid string length|^Cannot create a string/.test(error.message);

function fail(error: unknown): void {
  if (error instanceof CommanderError) {
    stdout.flush();
    if (error.exitCode !== 0) process.exitCode = STATUS.usage;
  } else if (error instanceof UsageError || error instanceof DataError) {
    say(`${error.place ? `${error.place}: ` : ''}error: ${error.message}`);
    for (const line of error.details) say(`  ${line}`);
    process.exitCode = error instanceof UsageError ? STATUS.usage : STATUS.faulty;
  } else if (isTooLong(error)) {
    say('error: the result is past the limit of 512 MiB of text for one value');
    markFaulty();
  } else {
    throw error;
  }
}

storedSpecs.read = (id) => readFileSync(join(import.meta.dirname, `${id}.spec.json`), 'utf8');

// Taking the heap apart at a natural end takes longer than a small listing.
process.once('beforeExit', () => process.exit());

program
  .parseAsync()
  .then(() => stdout.flush())
  .catch(fail);
