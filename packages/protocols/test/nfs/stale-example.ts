import { concat, words } from '../../../capture/test/build-capture.ts';
import { B, failed3, getport, MOUNT, PORTMAP, Scenario, v3 } from './scenario.ts';

/** With a handle as a Linux server makes it: a format, the export's UUID, the inode and its generation. */
function file(inode, more) {
  const uuid = words(0x5c1d72e4, 0x9b0a4f36, 0x8e21c7d0, 0x43fa6b19);
  const id = inode === 2 ? words() : concat(words(inode).reverse(), words(inode * 7919).reverse());
  return { handle: concat(words(inode === 2 ? 0x01000600 : 0x01000601), uuid, id), inode, ...more };
}

/** One client reads a report, while another replaces it as editors do: by a rename over it. */
export function staleExample() {
  const root = file(2, { type: 2, mode: 0o755, size: 4096 });
  const reports = file(131073, { type: 2, mode: 0o775, size: 4096 });
  const [old, fresh] = [file(131074, { size: 192 }), file(131075)];
  const line = (text) => `${text.padEnd(63)}\n`;
  const other = { from: B, uid: 1001 };
  const verifier = 0x6553f0a100019c42n;
  return new Scenario()
    .rpc(getport(100005, 3, 20048), PORTMAP)
    .rpc(v3.mount('/srv/data', root), { ...MOUNT, uid: 0 })
    .rpc(v3.getattr(root))
    .wait(0.8)
    .rpc(v3.lookup(root, 'reports', reports))
    .rpc(v3.lookup(reports, 'sales.csv', old))
    .rpc(v3.access(old, 0x2d, 0x0d))
    .rpc(v3.read(old, 0, line('month,units')), { latency: 0.004 })
    .wait(0.6)
    .rpc(failed3(v3.lookup(reports, 'sales.csv.new'), 2), other)
    .rpc(v3.create(reports, 'sales.csv.new', { ...fresh, uid: 1001 }), other)
    .rpc(v3.write(fresh, 0, verifier, { data: line('month,units,price') }), other)
    .rpc(v3.commit(fresh, verifier), { ...other, latency: 0.012 })
    .rpc(v3.rename(reports, 'sales.csv.new', reports, 'sales.csv'), other)
    .wait(0.5)
    .rpc(failed3(v3.read(old, 64, line('')), 70))
    .rpc(failed3(v3.getattr(old), 70))
    .wait(0.3)
    .rpc(v3.lookup(reports, 'sales.csv', { ...fresh, uid: 1001, size: 64 }))
    .rpc(v3.read(fresh, 0, line('month,units,price'), 1))
    .bytes();
}
