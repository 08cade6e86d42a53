// Writes tshark-twins.json: for each filter, the frames that tshark picks with its twin.
// Run it with XDRAY_CORPUS set and tshark installed.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';

const V3 = 'v3-basic.pcap';
const V40 = 'v40-basic.pcapng';
const V41 = 'v41-session.pcap';
const LOCKS = 'v40-pynfs-locks.pcap';

const TWINS = [
  [V3, 'op == LOOKUP', 'nfs.procedure_v3 == 3'],
  [
    V3,
    'procedure == NFSPROC3_GETATTR and kind == reply',
    'nfs.procedure_v3 == 1 && rpc.msgtyp == 1',
  ],
  [V3, 'status == noent', 'nfs.status3 == 2'],
  [V3, 'program == 100003 && status != OK', 'nfs.status3 != 0'],
  [V3, 'program == MOUNT', 'mount'],
  [V3, 'name == "missing.txt"', 'nfs.name == "missing.txt"'],
  [
    'v3-large-io.pcap',
    'op in {WRITE, READ} and count > 4096',
    'nfs.procedure_v3 in {6, 7} && nfs.count3 > 4096',
  ],
  [V3, 'uid == 0 and kind == call and op == GETATTR', 'rpc.auth.uid == 0 && nfs.procedure_v3 == 1'],
  [V3, 'fattr3.size > 4096', 'nfs.fattr3.size > 4096'],
  [V3, 'type == DIR', 'nfs.fattr3.type == 2'],
  [V3, 'latency > 300us', 'rpc.time > 0.0003'],
  [V3, 'time >= 0.01 and frame < 60', 'rpc && frame.time_relative >= 0.01 && frame.number < 60'],
  [V3, 'not (kind == call or program == NFS)', 'rpc && !(rpc.msgtyp == 0 || nfs)'],
  [
    'v3-readdirplus.pcapng',
    'name contains "1"',
    'nfs.name contains "1" || nfs.readdirplus.entry.name contains "1"',
  ],
  ['v3-large-io.pcap', 'stable == UNSTABLE', 'nfs.write.stable == 0'],
  [
    'nfstrace-v3-tcp-head.pcap',
    'cred.machinename contains "e"',
    'rpc.auth.machinename contains "e"',
  ],
  [V40, 'op == OPEN', 'nfs.opcode == 18'],
  [V40, 'op == GETATTR and op != PUTROOTFH', 'nfs.opcode == 9 && nfs.opcode != 24'],
  [V40, 'error == true and program == NFS', 'nfs.nfsstat4 > 0'],
  [V40, 'attr_vals.size >= 0x1000', 'nfs.fattr4.size >= 0x1000'],
  [V40, 'attr_vals.mode == 0644', 'nfs.mode == 0644'],
  [V40, 'opwrite.offset >= 0', 'nfs.opcode == 38 && rpc.msgtyp == 0'],
  [LOCKS, 'status == NFS4ERR_DENIED', 'nfs.nfsstat4 == 10010'],
  [LOCKS, 'locktype == write_lt', 'nfs.locktype4 == 2'],
  [V41, 'sa_sequenceid > 20 || sr_sequenceid > 20', 'nfs.opcode == 53 && nfs.seqid > 20'],
  [
    V41,
    'minorversion == 1 and op in {CREATE_SESSION, EXCHANGE_ID}',
    'nfs.minorversion == 1 && nfs.opcode in {42, 43}',
  ],
  ['nfstrace-v41.pcap', 'cred.uid != 0', 'rpc.auth.uid > 0'],
  ['nfstrace-v41.pcap', 'numlinks >= 2', 'nfs.fattr4.numlinks >= 2'],
  [
    'v41-krb5-krb5i-krb5p.pcap',
    'cred.flavor == RPCSEC_GSS',
    'rpc.msgtyp == 0 && rpc.auth.flavor == 6',
  ],
];

const lines = TWINS.map(([capture, filter, twin]) => {
  const file = join(process.env.XDRAY_CORPUS, 'captures', capture);
  const args = ['-r', file, '-Y', twin, '-T', 'fields', '-e', 'frame.number'];
  const frames = execFileSync('tshark', args, { encoding: 'utf8' }).trim().split('\n').join(' ');
  return { capture, filter, twin, frames };
});
writeFileSync(new URL('tshark-twins.json', import.meta.url), `${JSON.stringify(lines, null, 2)}\n`);
