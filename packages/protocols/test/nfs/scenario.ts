/** Writes small NFS captures word by word from the RFCs, without the specs that are under test. */
import {
  ACK,
  concat,
  pcap,
  record,
  rpcCall,
  rpcReply,
  START_SECONDS,
  SYN,
  tcpFrame,
  udpFrame,
  words,
} from '../../../capture/test/build-capture.ts';

const NONE = words();
export const hyper = (value) =>
  words(Number(BigInt(value) >> 32n), Number(BigInt(value) & 0xffffffffn));
export const opaque = (content) => {
  const bytes = Buffer.from(content);
  return concat(words(bytes.length), bytes, new Uint8Array(-bytes.length & 3));
};
const fixed = (text, length) => concat(Buffer.from(text.padEnd(length, '.')));

export const [A, B] = [
  { host: 10, port: 800 },
  { host: 11, port: 800 },
];
export const SERVER = { host: 1, port: 2049 };
const STEP_SECONDS = 0.0004;

export class Scenario {
  now = 0;
  #frames = [];
  #times = [];
  #next = new Map();
  #xid = 0x6113e900;

  wait(seconds) {
    this.now += seconds;
    return this;
  }

  frame(bytes) {
    this.#frames.push(bytes);
    this.#times.push(this.now);
    return this.wait(STEP_SECONDS);
  }

  /** The first segment between two endpoints opens their connection. */
  segment(from, to, payload = NONE, flags = ACK) {
    const [out, back] = [JSON.stringify([from, to]), JSON.stringify([to, from])];
    if (!this.#next.has(out)) {
      this.#next.set(out, 1).set(back, 1);
      this.frame(tcpFrame(from, to, 0, NONE, { flags: SYN }));
      this.frame(tcpFrame(to, from, 0, NONE, { flags: SYN | ACK, ack: 1 }));
    }
    const sequence = this.#next.get(out);
    this.#next.set(out, sequence + payload.length);
    return this.frame(tcpFrame(from, to, sequence, payload, { flags, ack: this.#next.get(back) }));
  }

  /** Takes the last frame out again, as a capture that dropped it would. */
  drop() {
    this.#frames.pop();
    this.#times.pop();
    return this;
  }

  /** A call, and its reply unless `results` is null. With `refusal`, the words after the xid and 1. */
  rpc([procedure, args, results], options = {}) {
    const {
      program = 100003,
      version = 3,
      from = A,
      to = SERVER,
      uid = 1000,
      latency = 0,
    } = options;
    const { xid = ++this.#xid, udp = false, refusal } = options;
    const send = (source, target, message) =>
      udp
        ? this.frame(udpFrame(source, target, message))
        : this.segment(source, target, record(message));
    const credential = concat(
      words(1),
      opaque(concat(words(0), opaque('client'), words(uid, uid, 0))),
    );
    send(from, to, rpcCall(xid, args, { program, version, procedure, credential }));
    if (results === null) return this;
    this.wait(latency);
    return send(to, from, refusal ? words(xid, 1, ...refusal) : rpcReply(xid, results));
  }

  /** Operations are `[opcode, arguments, results]`. The reply ends with the first that fails. */
  compound(ops, { answers = ops, callback = false, ...options } = {}) {
    const statusOf = ([, , results]) => Buffer.from(results).readUInt32BE();
    const failed = answers.findIndex(statusOf);
    const done = failed < 0 ? answers : answers.slice(0, failed + 1);
    const head = callback ? words(0, 1, 0, ops.length) : words(0, 1, ops.length);
    const args = concat(
      head,
      ops.flatMap(([opcode, bytes]) => [words(opcode), bytes]),
    );
    const results = concat(
      words(statusOf(done.at(-1)), 0, done.length),
      done.flatMap(([opcode, , bytes]) => [words(opcode), bytes]),
    );
    const route = callback
      ? { program: 0x40000000, version: 1, from: SERVER, to: A }
      : { version: 4 };
    return this.rpc([1, args, results], { ...route, ...options });
  }

  bytes() {
    const file = Buffer.from(pcap(this.#frames));
    for (let i = 0, at = 24; i < this.#frames.length; at += 16 + this.#frames[i++].length) {
      const microseconds = Math.round(this.#times[i] * 1e6);
      file.writeUInt32LE(START_SECONDS + Math.floor(microseconds / 1e6), at);
      file.writeUInt32LE(microseconds % 1e6, at + 4);
    }
    return new Uint8Array(file);
  }
}

/** A file: its handle, and for version 3 its attributes. A string is a handle alone. */
const handle = (file) => opaque(file.handle ?? file);
const attributes = ({ type = 1, mode = 0o644, uid = 1000, size = 0, inode = 0 }) =>
  concat(
    words(type, mode, 1, uid, uid),
    hyper(size),
    hyper(size),
    words(0, 0),
    hyper(1),
    hyper(inode),
    ...Array(3).fill(words(START_SECONDS, 0)),
  );
const NO_WCC = words(0, 0);
const entries = (list, write, eof) =>
  concat(
    list.flatMap((entry) => [words(1), write(entry)]),
    words(0, Number(eof)),
  );

/** The same procedure, failed with a status and the absent attributes that go with it. */
export const failed3 = ([procedure, args], status) => {
  const absent = { 1: 0, 2: 2, 7: 2, 8: 2, 12: 2, 14: 4, 21: 2 }[procedure] ?? 1;
  return [procedure, args, words(status, ...Array(absent).fill(0))];
};

export const v3 = {
  mount: (path, file) => [1, opaque(path), concat(words(0), handle(file), words(1, 1))],
  getattr: (file) => [1, handle(file), concat(words(0), attributes(file))],
  lookup: (dir, name, file = '') => [
    3,
    concat(handle(dir), opaque(name)),
    concat(words(0), handle(file), words(1), attributes(file), words(0)),
  ],
  access: (file, asked, granted) => [
    4,
    concat(handle(file), words(asked)),
    concat(words(0, 1), attributes(file), words(granted)),
  ],
  read: (file, offset = 0, data = 'data', eof = 0) => [
    6,
    concat(handle(file), hyper(offset), words(data.length)),
    concat(words(0, 0, data.length, eof), opaque(data)),
  ],
  write: (file, offset, verifier, { data = 'data', stable = 0 } = {}) => [
    7,
    concat(handle(file), hyper(offset), words(data.length, stable), opaque(data)),
    concat(words(0), NO_WCC, words(data.length, stable), hyper(verifier)),
  ],
  create: (dir, name, file) => [
    8,
    concat(handle(dir), opaque(name), words(0, 1, 0o644, 0, 0, 0, 0, 0)),
    concat(words(0, 1), handle(file), words(1), attributes(file), NO_WCC),
  ],
  remove: (dir, name) => [12, concat(handle(dir), opaque(name)), concat(words(0), NO_WCC)],
  rename: (dir, name, newDir, newName) => [
    14,
    concat(handle(dir), opaque(name), handle(newDir), opaque(newName)),
    concat(words(0), NO_WCC, NO_WCC),
  ],
  readdir: (dir, cookie, cookies, eof = false) => [
    16,
    concat(handle(dir), hyper(cookie), hyper(0), words(4096)),
    concat(
      words(0, 0),
      hyper(0),
      entries(cookies, (next) => concat(hyper(1), opaque(`f${next}`), hyper(next)), eof),
    ),
  ],
  readdirplus: (dir, files) => [
    17,
    concat(handle(dir), hyper(0), hyper(0), words(4096, 4096)),
    concat(
      words(0, 0),
      hyper(0),
      entries(
        Object.entries(files),
        ([name, file]) => concat(hyper(1), opaque(name), hyper(1), words(0, 1), handle(file)),
        true,
      ),
    ),
  ],
  commit: (file, verifier) => [
    21,
    concat(handle(file), hyper(0), words(0)),
    concat(words(0), NO_WCC, hyper(verifier)),
  ],
};

export const MOUNT = { program: 100005, to: { ...SERVER, port: 20048 } };
export const PORTMAP = { program: 100000, version: 2, udp: true, to: { ...SERVER, port: 111 } };
export const getport = (program, version, port) => [3, words(program, version, 6, 0), words(port)];

export const NLM = { program: 100021, version: 4, udp: true, to: { ...SERVER, port: 4045 } };
const nlmLock = (file, pid, offset, length) =>
  concat(opaque('client'), handle(file), opaque('owner'), words(pid), hyper(offset), hyper(length));
const nlmResult = (status) => concat(opaque('ck'), words(status));
export const nlm = {
  lock: (file, pid, status, offset = 0, length = 0) => [
    2,
    concat(opaque('ck'), words(0, 1), nlmLock(file, pid, offset, length), words(0, 1)),
    nlmResult(status),
  ],
  unlock: (file, pid, offset = 0, length = 0) => [
    4,
    concat(opaque('ck'), nlmLock(file, pid, offset, length)),
    nlmResult(0),
  ],
  granted: (file, pid) => [
    5,
    concat(opaque('ck'), words(1), nlmLock(file, pid, 0, 0)),
    nlmResult(0),
  ],
  lockMessage: (file, pid) => [7, nlm.lock(file, pid, 0)[1], null],
  lockResult: (status) => [12, nlmResult(status), null],
};

const OK = words(0);
const stateid = (name) => concat(words(1), fixed(name, 12));
const session = (name) => fixed(name, 16);
const CHANGE = concat(words(1), hyper(1), hyper(2));
const CHANNEL = words(0, 8192, 8192, 8192, 8, 8, 0);
const owner = (id) => concat(hyper(id), opaque('owner'));

export const failed4 = ([opcode, args], status, ...more) => [
  opcode,
  args,
  concat(words(status), ...more),
];
export const denied4 = (op, clientId) =>
  failed4(op, 10010, hyper(0), hyper(100), words(2), owner(clientId));

export const v4 = {
  access: (asked, granted) => [3, words(asked), words(0, asked, granted)],
  close: (id) => [4, concat(words(0), stateid(id)), concat(OK, stateid(id))],
  commit: (verifier) => [5, concat(hyper(0), words(0)), concat(OK, hyper(verifier))],
  mkdir: (name) => [6, concat(words(2), opaque(name), words(0, 0)), concat(OK, CHANGE, words(0))],
  delegreturn: (id) => [8, stateid(id), OK],
  getmode: (mode) => [9, words(2, 0, 2), words(0, 2, 0, 2, 4, mode)],
  getfh: (file) => [10, NONE, concat(OK, handle(file))],
  lock: (open, id, clientId) => [
    12,
    concat(
      words(2, 0),
      hyper(0),
      hyper(100),
      words(1, 0),
      stateid(open),
      words(0),
      owner(clientId),
    ),
    concat(OK, stateid(id)),
  ],
  locku: (id) => [
    14,
    concat(words(2, 0), stateid(id), hyper(0), hyper(100)),
    concat(OK, stateid(id)),
  ],
  lookup: (name) => [15, opaque(name), OK],
  open: (name, id, delegation) => [
    18,
    concat(words(0, 3, 0), owner(1), words(0, 0), opaque(name)),
    concat(
      OK,
      stateid(id),
      CHANGE,
      words(0, 0),
      delegation ? concat(words(1), stateid(delegation), words(0, 0, 0, 0, 0)) : words(0),
    ),
  ],
  putfh: (file) => [22, handle(file), OK],
  putrootfh: [24, NONE, OK],
  read: (id) => [
    25,
    concat(stateid(id), hyper(0), words(4096)),
    concat(words(0, 1), opaque('data')),
  ],
  /** Each entry has the `filehandle` attribute, which is its name in capitals. */
  readdir: (cookie, cookies, eof = false) => [
    26,
    concat(hyper(cookie), hyper(0), words(4096, 4096, 1, 1 << 19)),
    concat(
      OK,
      hyper(0),
      entries(
        cookies,
        (next) =>
          concat(hyper(next), opaque(`f${next}`), words(1, 1 << 19), opaque(handle(`F${next}`))),
        eof,
      ),
    ),
  ],
  remove: (name) => [28, opaque(name), concat(OK, CHANGE)],
  rename: (name, newName) => [
    29,
    concat(opaque(name), opaque(newName)),
    concat(OK, CHANGE, CHANGE),
  ],
  savefh: [32, NONE, OK],
  write: (id, offset, verifier) => [
    38,
    concat(stateid(id), hyper(offset), words(0), opaque('data')),
    concat(words(0, 4, 0), hyper(verifier)),
  ],
  exchangeId: (name, id) => [
    42,
    concat(hyper(1), opaque(name), words(0, 0, 0)),
    concat(OK, hyper(id), words(1, 0, 0), hyper(0), opaque('s'), opaque('s'), words(0)),
  ],
  createSession: (id, name) => [
    43,
    concat(hyper(id), words(1, 0), CHANNEL, CHANNEL, words(0x40000000, 0)),
    concat(OK, session(name), words(1, 0), CHANNEL, CHANNEL),
  ],
  destroySession: (name) => [44, session(name), OK],
  layoutreturn: (id) => [
    51,
    concat(words(0, 1, 3, 1), hyper(0), hyper(100), stateid(id), words(0)),
    words(0, 0),
  ],
  sequence: (number, { slot = 0, name = 'S', flags = 0 } = {}) => [
    53,
    concat(session(name), words(number, slot, 7, 1)),
    concat(OK, session(name), words(number, slot, 7, 7, flags)),
  ],
  testStateid: (statuses) => [
    55,
    concat(words(Object.keys(statuses).length), Object.keys(statuses).map(stateid)),
    words(0, Object.keys(statuses).length, ...Object.values(statuses)),
  ],
  recall: (id, file) => [4, concat(stateid(id), words(0), handle(file)), OK],
  layoutRecall: (id, file) => [
    5,
    concat(words(1, 3, 0, 1), handle(file), hyper(0), hyper(100), stateid(id)),
    OK,
  ],
};
