import { readFileSync } from 'node:fs';
import { fuzzRuns } from '../../../../test-support/fuzz.ts';

export const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url));

export const runs = fuzzRuns(300);

export const hex = (text) => Uint8Array.from(Buffer.from(text.replace(/ /g, ''), 'hex'));

/** What the samples named "own-spec" hold. */
export const ownSpec = {
  spec: {
    files: [
      { name: 'note.x', text: '/* café */\r\nstruct note { tag id; opaque body<MOST>; };\n' },
      { name: 'lib/tag.x', text: '#ifdef WIDE\ntypedef unsigned int tag;\n#endif\n' },
    ],
    defines: { MOST: '16', WIDE: true },
    isExample: false,
  },
  bytes: hex('ffffffff 0000000a 00000004 0000002a'),
  fixed: { type: 'note', start: 4, decodeAs: [{ path: ['body'], type: 'tag' }] },
  view: { framing: 'single', type: 'note', start: 4, decodeAs: [{ path: ['body'], type: 'tag' }] },
  selection: ['id'],
};

const message = {
  call: { program: 100003, version: 3, procedure: 1 },
  gss: { procedure: 0, service: 1 },
  cut: "the capture's snap length cut it",
};

/** What the samples named "nfs-reply" hold: a GETATTR that failed with NFS3ERR_STALE. */
export const nfsReply = {
  builtIn: 'nfs',
  bytes: hex('00000007 00000001 00000000 00000000 00000000 00000000 00000046'),
  fixed: { framing: 'rpc', message },
  view: { framing: 'rpc', start: 0, message },
  selection: ['results'],
};

/** What "stored.json" holds. */
export const stored = {
  ...ownSpec,
  title: 'note.json',
  builtInIsChosen: false,
  original: hex('ffffffff 00000009 00000004 0000002a'),
  marks: [{ start: 4, end: 8 }],
  text: '/////wAAAAoAAAAEAAAAKg==',
  embedded: [{ key: 'xdr', path: 'result.xdr', text: '/////wAAAAkAAAAEAAAAKg==' }],
  style: { form: 'base64', urlSafe: false, padded: true, percentEncoded: false, wrap: 0 },
  label: 'base64',
  origin: { key: 'xdr', keyPath: 'result.xdr', fileName: 'note.json' },
};
