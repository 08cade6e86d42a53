import { compileSpec } from '@xdray/codec';
import { TreeRows, unfoldBelow } from '@xdray/document';
import { describe, expect, it } from 'vitest';
import { corpusBytes, corpusSpec, hasCorpus } from '../../../../test-support/corpus.ts';
import * as build from '../../../capture/test/build-capture.ts';
import { nfsModule } from '../../src/nfs/index.ts';
import { nfs } from '../../src/nfs/protocol.ts';
import {
  builtIn,
  lookup,
  nodeAt,
  NOENT,
  opaque,
  open,
  schemaOf,
  shown,
  typed,
  unix,
} from './support.ts';

const { CLIENT, SERVER, concat, record, rpcCall, rpcReply, words } = build;
const LOOKUP = { program: 100003, version: 3, procedure: 3 };
const rank = (bytes, schemas = [builtIn]) => nfsModule.messages.rankProcedures(bytes, schemas);
const messagesOf = ({ problems }) => problems.map(({ message }) => message);

describe('a call', () => {
  const tcp = (message) => build.tcpFrame(CLIENT, SERVER, 1, record(message));
  const FRAMINGS = [
    ['on its own', '', (message) => message],
    ['with its mark', '', (message) => record(message)],
    ['in a UDP frame', 'message.', (message) => build.udpFrame(CLIENT, SERVER, message)],
    ['in a TCP frame', 'message.', tcp],
    ['in an IP packet', 'message.', (message) => tcp(message).subarray(14)],
    ['in a frame with a trailer', 'payload.message.', (message) => concat(tcp(message), words(7))],
  ];

  describe.each(FRAMINGS)('%s', (_, prefix, frame) => {
    it.each([0, 1, 2, 0x80000040, 0x5792c133])('is recognised with xid %i', (xid) => {
      const bytes = frame(lookup(xid, 'a.txt'));
      expect(nfs.messageFormat.matches(bytes)).toBe(true);
      expect(shown(open(bytes)).text).toBe('NFS v3 LOOKUP call "a.txt"');
      expect(open(bytes).problems).toEqual([]);
    });

    it('keeps every length right through an edit', () => {
      const document = open(frame(lookup(9, 'a.txt')));
      expect(typed(document, `${prefix}arguments.what.name`, 'a longer name')).toEqual(
        frame(lookup(9, 'a longer name')),
      );
      expect(typed(document, `${prefix}header.body.cbody.cred.body.sys.machinename`, 'x')).toEqual(
        frame(lookup(9, 'a.txt', unix('x'))),
      );
    });

    it('stays a call when its RPC version is changed', () => {
      const edited = typed(open(frame(lookup(9, 'a'))), `${prefix}header.body.cbody.rpcvers`, '3');
      expect(shown(open(edited)).text).toBe('NFS v3 LOOKUP call "a"');
    });
  });

  it('is read and edited across small fragments', () => {
    const bytes = record(lookup(9, 'a.txt'), 10);
    expect(nfs.messageFormat.matches(bytes)).toBe(true);
    const edited = open(typed(open(bytes), 'arguments.what.name', 'a much longer name'));
    expect(shown(edited).text).toBe('NFS v3 LOOKUP call "a much longer name"');
    expect(edited.problems).toEqual([]);
  });

  it('starts with its header folded and its arguments in view', () => {
    const document = open(record(lookup(9, 'a')));
    const rows = new TreeRows(document.root, unfoldBelow(document.root));
    const labels = Array.from({ length: rows.count }, (_, i) => rows.at(i).node.label);
    expect(labels.slice(1)).toEqual(['mark', 'header', 'arguments', 'what', 'dir', 'name']);
    expect(shown(document, 'header').text).toBe(
      'call, xid 0x00000009, AUTH_SYS uid 1000, gid 100 on "client"',
    );
  });

  it('says why it stops', () => {
    const bytes = record(lookup(9, 'a.txt')).subarray(0, -6);
    expect(messagesOf(open(bytes, { cut: 'the capture ends' })).at(-1)).toMatch(/capture ends$/);
    const segment = build.tcpFrame(CLIENT, SERVER, 1, bytes);
    expect(messagesOf(open(segment)).at(-1)).toMatch(/in later packets$/);
  });

  it('shows control characters in a name as escapes', () => {
    expect(shown(open(lookup(9, 'a\u202e\n'))).text).toBe('NFS v3 LOOKUP call "a\\u{202e}\\n"');
  });

  it('is not seen in other bytes', () => {
    for (const bytes of [words(), new Uint8Array(200), words(1, 2, 3, 4, 5, 6, 7, 8, 9, 10)])
      expect(nfs.messageFormat.matches(bytes)).toBe(false);
  });
});

describe('a number that is cut short', () => {
  const read = rpcCall(8, concat(opaque('root'), words(0, 0, 4096)), { procedure: 6 });
  const segment = (bytes) => build.tcpFrame(CLIENT, SERVER, 1, bytes);
  const complete = (bytes) => typed(open(bytes), 'message.arguments.count', '4096');

  it.each([
    ['UDP', build.udpFrame(CLIENT, SERVER, read)],
    ['TCP', segment(record(read))],
  ])('by the snap length is completed within the lengths of its %s packet', (_, frame) => {
    expect(complete(frame.subarray(0, -2))).toEqual(frame);
  });

  it('by the end of its TCP segment makes the packet longer when it is completed', () => {
    expect(complete(segment(record(read).subarray(0, -2)))).toEqual(segment(record(read)));
  });
});

describe('a reply', () => {
  it.each([
    [[1, 0, 2, 2], 'RPC_MISMATCH (versions 2 to 2 are offered)'],
    [[1, 1, 5], 'AUTH_TOOWEAK'],
    [[0, 0, 0, 1], 'PROG_UNAVAIL'],
    [[0, 0, 0, 2, 3, 4], 'PROG_MISMATCH (versions 3 to 4 are offered)'],
    [[0, 0, 0, 4], 'GARBAGE_ARGS'],
  ])('that refuses (%j) is shown as %s', (rest, text) => {
    for (const xid of [1, 0x80000010]) {
      for (const bytes of [words(xid, 1, ...rest), record(words(xid, 1, ...rest))]) {
        const document = open(bytes, { call: LOOKUP });
        expect(shown(document).text).toBe(`NFS v3 LOOKUP reply ${text}`);
        expect(document.problems).toEqual([]);
        expect(rank(bytes)).toEqual([]);
      }
    }
  });

  it('on its own is read as the best fit, or as the procedure that is chosen', () => {
    const bytes = rpcReply(9, NOENT);
    expect(rank(bytes)[0]).toEqual({ ...LOOKUP, label: 'NFS v3 LOOKUP', exact: true });
    expect(shown(open(bytes)).text).toBe('NFS v3 LOOKUP reply NFS3ERR_NOENT (procedure guessed)');
    const chosen = open(bytes, { call: { ...LOOKUP, procedure: 6 } });
    expect(shown(chosen).text).toBe('NFS v3 READ reply NFS3ERR_NOENT');
    expect(shown(chosen, 'results.status')).toEqual({
      text: 'NFS3ERR_NOENT',
      detail: 'No such file or directory (2)',
    });
  });

  it('is paired with its call in the same paste', () => {
    const read = rpcCall(8, concat(opaque('fh'), words(0, 0, 1)), { procedure: 6 });
    const bytes = concat([read, lookup(9, 'a'), rpcReply(8, NOENT)].map((one) => record(one)));
    expect(shown(open(bytes), '2').text).toBe('NFS v3 READ reply NFS3ERR_NOENT');
    expect(rank(bytes)).toEqual([]);
  });
});

describe('RPCSEC_GSS', () => {
  const gss = (service) => concat(words(6), opaque(concat(words(1, 0, 5, service), opaque('ctx'))));
  const token = opaque(new Uint8Array(28).fill(4));
  const signed = (body) => concat(opaque(concat(words(5), body)), token);
  const call = (name) =>
    record(
      rpcCall(9, signed(concat(opaque('fh'), opaque(name))), { procedure: 3, credential: gss(2) }),
    );

  it('opens a krb5i body and keeps its length right', () => {
    const path = 'signed.databody_integ.arguments.what.name';
    expect(typed(open(call('a')), path, 'abcdefgh')).toEqual(call('abcdefgh'));
  });

  it('tells a krb5i reply without its call', () => {
    const reply = concat(words(9, 1, 0, 6), token, words(0), signed(NOENT));
    expect(shown(open(reply), 'signed.databody_integ.results').text).toMatch(/^NFS3ERR_NOENT/);
  });

  it('says that krb5p is encrypted', () => {
    const document = open(rpcCall(9, token, { procedure: 3, credential: gss(3) }));
    expect(shown(document, 'arguments').text).toMatch(/^encrypted/);
    expect(document.problems).toEqual([]);
  });
});

describe("the user's spec", () => {
  const programOf = (number) =>
    schemaOf(`
      enum outcome { SENT_OK = 0, NOT_OK = 1 };
      program POST { version V { outcome POST_SEND(hyper, bool) = 3; } = 3; } = ${number};`);
  const send = (program) => rpcCall(9, words(0, 7, 1), { program, procedure: 3 });

  it('gives the body of its own program', () => {
    const schemas = [programOf(0x20000001), builtIn];
    expect(nfs.describes(schemas[0])).toBe(true);
    expect(nfs.describes(schemaOf('struct a { int b; };'))).toBe(false);
    const document = open(send(0x20000001), {}, schemas);
    expect(shown(document).text).toBe('POST v3 POST_SEND call');
    expect(Object.values(nodeAt(document, 'arguments').json())).toEqual(['7', true]);
    expect(rank(rpcReply(9, words(1)), schemas)[0].label).toBe('POST v3 POST_SEND');
  });

  it('comes before the built-in one', () => {
    const document = open(send(100003), {}, [programOf(100003), builtIn]);
    expect(Object.values(nodeAt(document, 'arguments').json())).toEqual(['7', true]);
  });

  it('is asked for when no spec has the program', () => {
    expect(shown(open(send(77)), 'arguments').text).toMatch(/^no spec has program 77 v3/);
  });

  it('gives the header, unless its rpc_msg has another shape', () => {
    const files = nfsModule.files.map(({ name, text }) => ({
      name,
      text: text.replace('int xid;', 'int ticket;'),
    }));
    const copy = compileSpec(files).schema;
    expect(nodeAt(open(lookup(9, 'a'), {}, [copy, builtIn]), 'header.ticket').word).toBe(9);
    const other = schemaOf('struct rpc_msg { int a; };');
    expect(nodeAt(open(lookup(9, 'a'), {}, [other, builtIn]), 'header.xid').word).toBe(9);
  });

  it('leaves a callback on a program number that the client picked to the built-in one', () => {
    const callback = rpcCall(9, words(0, 1, 0, 1, 10, 4), { program: 0x40000007, version: 1 });
    expect(shown(open(callback)).text).toBe('NFS callback v1 COMPOUND call: CB_RECALL_SLOT');
  });
});

describe.skipIf(!hasCorpus)('the pastes of the corpus', () => {
  it.each(['frame.bin', 'packet.bin', 'message.bin'])('%s is the LOOKUP', (name) => {
    const bytes = corpusBytes('pastes', name);
    const published = ['onc-rpc', 'nfs3'].map((family) => compileSpec(corpusSpec(family)).schema);
    expect(nfs.messageFormat.matches(bytes)).toBe(true);
    for (const schemas of [[builtIn], [...published, builtIn]]) {
      expect(shown(open(bytes, {}, schemas)).text).toBe('NFS v3 LOOKUP call "missing.txt"');
      expect(open(bytes, {}, schemas).problems).toEqual([]);
    }
  });
});
