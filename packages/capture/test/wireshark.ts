import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export const hasWireshark = spawnSync('which', ['tshark', 'editcap', 'mergecap']).status === 0;

/** Runs one of Wireshark's tools in a folder that holds these files, and gives its output. */
export function wireshark(tool, args, files) {
  const cwd = mkdtempSync(join(tmpdir(), 'xdray-'));
  try {
    for (const [name, bytes] of Object.entries(files)) writeFileSync(join(cwd, name), bytes);
    return execFileSync(tool, args, { cwd, stdio: 'pipe' });
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

/** The values of the fields in each frame that the filter lets through. */
export function tsharkFields(capture, filter, fields) {
  const args = ['-2', '-r', 'in', '-Y', filter, '-Tfields', ...fields.flatMap((f) => ['-e', f])];
  const lines = wireshark('tshark', args, { in: capture }).toString().split('\n');
  return lines.filter(Boolean).map((line) => line.split('\t'));
}
