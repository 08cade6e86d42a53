import { bytesToHex, plural } from '@xdray/codec/text';
import type { Lesson } from './lesson.ts';

export const recordMarks: Lesson = {
  text: 'TCP is one long stream, so RPC cuts it into records. Each fragment of a record follows a mark: one word whose low 31 bits are the fragment’s length, and whose top bit says that it is the record’s last.',
  task: 'These should be two records, “hi” and “bye”, but the first mark claims that more follows. Repair it.',
  hint: 'The top bit of a word is `80 00 00 00`. Compare the two marks, and change the first in the Bytes box.',
  moral: '`80 00 00 08` is “last fragment, 8 bytes”. A mark does not count its own four.',
  spec: `struct note {
    string text<>;
};
`,
  type: 'note',
  framing: 'records',
  hex: '00000008 00000002 68690000 80000008 00000003 62796500',
  selection: [0, 'mark 1'],
  objection({ root, at }) {
    if (root.childCount !== 2) return `This is ${plural(root.childCount, 'record')}, not two.`;
    const isIntact = at(0, 'note', 'text') === 'hi' && at(1, 'note', 'text') === 'bye';
    return isIntact ? undefined : 'The records should still say “hi” and “bye”.';
  },
};

const FIRST_XID = 41;
// From the message type to the directory's handle: all that lies between the xid and the name.
const MIDDLE =
  '00000000 00000002 000186a3 00000003 00000003 00000000 00000000 00000000 00000000 00000008 0100070000004d2a';

export const rpcCall: Lesson = {
  text: 'This is an NFS LOOKUP as it crosses TCP, and it holds nothing new: a record mark, a header that names program, version and procedure, two credentials, then the arguments. Only `proc` tells the server what type the arguments have. Try “Step through” on it.',
  task: 'Make it a new call that looks up “notes.txt” in the same directory. Watch the mark as you do.',
  hint: 'Edit `name`. A server takes a repeated `xid` for the same call sent again, so change that too.',
  moral: 'The name grew by 4 bytes and the mark followed. You have now read a whole RPC call.',
  spec: `/* An ONC RPC call, cut down to one procedure. */
struct lookup_call {
    unsigned int xid;     /* the reply repeats it */
    direction kind;
    unsigned int rpcvers; /* always 2 */
    unsigned int prog;    /* 100003 is NFS */
    unsigned int vers;
    unsigned int proc;    /* 3 is LOOKUP */
    credential cred;      /* who is calling */
    credential verf;      /* the proof of that */
    lookup_args args;
};

enum direction { CALL = 0, REPLY = 1 };

struct credential {
    unsigned int flavor;  /* 0 is anonymous */
    opaque body<400>;
};

struct lookup_args {
    opaque dir<64>;       /* a file handle */
    string name<>;
};
`,
  type: 'lookup_call',
  framing: 'records',
  hex: `80000040 00000029 ${MIDDLE} 00000005 612e747874000000`,
  selection: [0, 'lookup_call', 'args', 'name'],
  objection({ root }) {
    if (root.childCount !== 1) return `This is ${plural(root.childCount, 'record')}, not one.`;
    const call = root.get(0, 'lookup_call')!;
    const name = call.get('args', 'name')!;
    if (bytesToHex(call.bytes, 4, call.size - name.size) !== MIDDLE.replaceAll(' ', ''))
      return 'Only `xid` and `name` should change: this is no longer the same LOOKUP in the same directory.';
    if (name.value() !== 'notes.txt') return 'The `name` is not “notes.txt” yet.';
    return call.get('xid')!.value() === FIRST_XID
      ? 'With the same `xid`, a server may take this for the old call and repeat its old reply.'
      : undefined;
  },
};
