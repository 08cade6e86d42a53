import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { builtCommand, repository } from './command.ts';

const { xdray, write } = builtCommand();
const capture = readFileSync(join(repository, 'src/examples/captures/nfs3.pcap'));

describe('RPC', () => {
  // RFC 5531: xid, then a call to procedure 1 of version 1 of program 99, or an accepted reply.
  const CALL = `00000007 00000000 00000002 00000063 00000001 00000001${' 00000000'.repeat(4)}`;
  const REPLY = `00000007 00000001${' 00000000'.repeat(4)}`;
  const OWN = '--spec own.x --protocol nfs --format json';

  it("decodes the user's own program", () => {
    write('own.x', 'program P { version V { hyper COUNT(string) = 1; } = 1; } = 99;');
    const call = xdray(`decode ${OWN}`, `${CALL} 00000002 68690000`);
    expect([call.status, JSON.parse(call.stdout).arguments]).toEqual([0, 'hi']);
    const reply = xdray(`decode ${OWN} --procedure COUNT`, `${REPLY} 00000000 00000009`);
    expect([reply.status, JSON.parse(reply.stdout).results]).toEqual([0, '9']);
  });

  it('ranks the procedures of a reply without its call', () => {
    const reply = `${REPLY} 00000002 00000000`;
    expect(xdray('guess', reply).stdout).toMatch(/^LOOKUP3res .* --procedure 100003\.3\.3$/m);
    expect(xdray('decode', reply).stderr).toMatch(/guessed the procedure/);
    expect(xdray('decode --procedure 100003.3.3', reply).stdout).toMatch(
      /LOOKUP reply NFS3ERR_NOENT/,
    );
  });

  it('lists a capture from a file or compressed from a pipe, and opens a frame', () => {
    const { status, stdout } = xdray(['messages', write('nfs.pcap', capture)]);
    expect(status).toBe(0);
    expect(xdray('messages -', gzipSync(capture)).stdout).toBe(stdout);
    const [, frame] = /^ *(\d+) .*LOOKUP reply NFS3ERR_NOENT/m.exec(stdout);
    const opened = xdray(`decode nfs.pcap --frame ${frame} --format json`);
    expect(JSON.parse(opened.stdout).results.status).toBe('NFS3ERR_NOENT');
  });

  it('lists what a cut capture has, with a warning', () => {
    const { status, stdout, stderr } = xdray('messages -', capture.subarray(0, -9));
    expect([status, stderr]).toEqual([1, expect.stringMatching(/warning: /)]);
    expect(stdout).toMatch(/LOOKUP call/);
    expect(xdray('messages parcel.x').status).toBe(1);
  });
});
