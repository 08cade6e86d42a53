import { describe, expect, it } from 'vitest';
import { ACK, concat, RST, SYN, tcpFrame, words } from '../../../capture/test/build-capture.ts';
import { explain } from './report-support.ts';
import {
  A,
  B,
  denied4,
  failed3,
  failed4,
  getport,
  MOUNT,
  NLM,
  nlm,
  PORTMAP,
  Scenario,
  SERVER,
  v3,
  v4,
} from './scenario.ts';

const fromB = { from: B };
const toA = { ...NLM, from: NLM.to, to: A };
const repeat = (s, count, step) =>
  Array.from({ length: count }).reduce((_, __, i) => step(s, i), s);

/** Both give the handle "a" to /srv/a.txt; the second also opens it with the stateid "open". */
const mounted = () =>
  new Scenario()
    .rpc(v3.mount('/srv', 'srv'), MOUNT)
    .rpc(v3.lookup('srv', 'a.txt', { handle: 'a', mode: 0o600 }));
const opened = (delegation) =>
  new Scenario()
    .compound([v4.exchangeId('alpha', 1)])
    .compound([v4.createSession(1, 'S')])
    .compound([v4.sequence(1), v4.putrootfh, v4.lookup('srv'), v4.getfh('srv')])
    .compound([
      v4.sequence(2),
      v4.putfh('srv'),
      v4.open('a.txt', 'open', delegation),
      v4.getfh('a'),
      v4.getmode(0o600),
    ]);
const onA = (...ops) => [v4.putfh('a'), ...ops];
const delayedOpen = [v4.putfh('srv'), failed4(v4.open('a.txt', 'other'), 10008)];
const zeroWindow = (s) => {
  const frame = tcpFrame(SERVER, A, 1, words(), { ack: 1 });
  return s.segment(A, SERVER).frame(frame.fill(0, 48, 50));
};

/** Each case: its name, the capture, the only finding above a note, and what that must say. */
const RAISED = [
  [
    'v3, removed by another client',
    mounted()
      .rpc(v3.remove('srv', 'a.txt'), fromB)
      .rpc(failed3(v3.read('a'), 70)),
    'error stale-handle',
    /\/srv\/a.txt.*10.0.0.11 removed it with REMOVE in frame 12/,
  ],
  [
    'v3, with only another hard link removed',
    mounted()
      .rpc(v3.lookup('srv', 'b.txt', 'a'))
      .rpc(v3.remove('srv', 'a.txt'))
      .rpc(failed3(v3.read('a'), 70)),
    'error stale-handle',
    /\/srv\/b.txt.*shows no removal of it/,
  ],
  [
    'v3, replaced out of sight',
    mounted()
      .rpc(v3.lookup('srv', 'a.txt', 'new'))
      .rpc(failed3(v3.read('a'), 70)),
    'error stale-handle',
    /In frame 10 its name leads to another handle/,
  ],
  [
    'v3, the directory of a LOOKUP',
    mounted().rpc(failed3(v3.lookup('srv', 'b'), 70)),
    'error stale-handle',
    /^Stale handle for \/srv\. /,
  ],
  [
    'v4, renamed over',
    opened()
      .compound([v4.putfh('srv'), v4.savefh, v4.rename('tmp', 'a.txt')], fromB)
      .compound([failed4(v4.putfh('a'), 70), v4.read('open')]),
    'error stale-handle',
    /READ from 10.0.0.10.*\/srv\/a.txt.*10.0.0.11 renamed another file over it/,
  ],
  [
    'v3',
    mounted()
      .rpc(v3.access({ handle: 'a', mode: 0o600 }, 1, 0), { uid: 7 })
      .rpc(failed3(v3.read('a'), 13), { uid: 7 }),
    'error access-denied',
    /uid 7.*mode 0600, owner 1000.*granted nothing/,
  ],
  [
    'v4, as root',
    opened().compound(onA(failed4(v4.read('open'), 13)), { uid: 0 }),
    'error access-denied',
    /uid 0.*mode 0600.*root_squash/,
  ],
  [
    'v4, by ACCESS alone',
    opened().compound(onA(v4.access(0x2d, 0))),
    'warning access-denied',
    /No access to \/srv\/a.txt for uid 1000/,
  ],
  [
    'a weak flavor',
    new Scenario().rpc(v3.getattr('a'), { refusal: [1, 1, 5] }),
    'error access-denied',
    /AUTH_TOOWEAK.*uid 1000/,
  ],
  [
    'no port',
    new Scenario().rpc(getport(100005, 3, 0), PORTMAP),
    'error not-registered',
    /MOUNT v3 over tcp/,
  ],
  [
    'refused after CLOSE',
    opened()
      .compound(onA(v4.close('open')))
      .compound(onA(failed4(v4.read('open'), 10025))),
    'error stateid',
    /after its end.*\/srv\/a.txt, given in frame 10, and CLOSE ended it in frame 12/,
  ],
  [
    'accepted after CLOSE',
    opened()
      .compound(onA(v4.close('open')))
      .compound(onA(v4.read('open'))),
    'warning stateid',
    /the server accepted it/,
  ],
  [
    'the second of two tested',
    opened().compound([v4.testStateid({ fine: 0, open: 10011 })]),
    'error stateid',
    /lease had run out.*open stateid of \/srv\/a.txt/,
  ],
  [
    'two hosts with one name',
    opened()
      .compound([v4.exchangeId('alpha', 2)], fromB)
      .compound(onA(failed4(v4.read('open'), 10011))),
    'error stateid',
    /10.0.0.11 registered under the same name, alpha/,
  ],
  [
    'revoked, by the flags',
    opened().compound([v4.sequence(3, { flags: 0x40 })]),
    'warning stateid',
    /has lost state/,
  ],
  [
    'misordered',
    opened().compound([failed4(v4.sequence(9), 10063)]),
    'error sequence',
    /sequence 9.*The last that the slot took was 2, in frame 9/,
  ],
  [
    'reused',
    opened()
      .compound([v4.sequence(3), ...onA(v4.read('open'))])
      .compound([v4.sequence(3), ...onA(v4.access(1, 1))]),
    'warning sequence',
    /READ in frame 11 and of ACCESS in frame 13/,
  ],
  [
    'a destroyed session',
    opened()
      .compound([v4.destroySession('S')])
      .compound([failed4(v4.sequence(3), 10052)]),
    'error sequence',
    /given in frame 6 and destroyed in frame 12/,
  ],
  [
    'other operations',
    opened().compound([v4.sequence(2), v4.putfh('srv'), v4.mkdir('d')], {
      answers: [v4.sequence(2), v4.putfh('srv'), v4.remove('d')],
    }),
    'error reply-mismatch',
    /answers CREATE with the result of REMOVE.*reuses slot 0 and sequence 2 of the OPEN/,
  ],
  [
    'too few results',
    opened().compound(onA(v4.read('open')), { answers: onA() }),
    'error reply-mismatch',
    /no result for READ/,
  ],
  [
    'another slot',
    opened().compound([v4.sequence(3)], { answers: [v4.sequence(3, { slot: 4 })] }),
    'error reply-mismatch',
    /is for slot 4/,
  ],
  [
    'NLM',
    mounted()
      .rpc(nlm.lock('a', 5, 0), NLM)
      .rpc(nlm.unlock('a', 5, 0, 10), NLM)
      .rpc(nlm.lock('a', 6, 1, 50, 1), { ...NLM, from: B }),
    'error lock-conflict',
    /\/srv\/a.txt was denied to 10.0.0.11.*10.0.0.10 \(pid 5\) was granted/,
  ],
  [
    'NLM, by messages',
    mounted().rpc(nlm.lockMessage('a', 5), NLM).rpc(nlm.lockResult(1), toA),
    'error lock-conflict',
    /\/srv\/a.txt was denied to 10.0.0.10 \(pid 5\)/,
  ],
  [
    'NLM, a long wait',
    mounted()
      .rpc(nlm.lock('a', 5, 3), NLM)
      .wait(30)
      .rpc(nlm.granted('a', 5), toA),
    'warning lock-conflict',
    /waited 30 s/,
  ],
  [
    'v4',
    opened()
      .compound(onA(v4.lock('open', 'lock', 1)))
      .compound(onA(denied4(v4.lock('other', 'x', 2), 1)), fromB),
    'error lock-conflict',
    /holder in frame 16 is 10.0.0.10 \(alpha\).*granted a write lock, 100 bytes at 0 in frame 12/,
  ],
  [
    'a delegation kept',
    opened('deleg')
      .compound([v4.recall('deleg', 'a')], { callback: true })
      .compound(delayedOpen, fromB)
      .wait(9)
      .compound(delayedOpen, fromB),
    'warning recall',
    /OPEN from 10.0.0.11 waited for the recall of the delegation of \/srv\/a.txt.*did not come back/,
  ],
  [
    'a v3 client kept waiting',
    opened('deleg')
      .compound([v4.recall('deleg', 'a')], { callback: true })
      .rpc(failed3(v3.write('a', 0, 1), 10008), fromB),
    'warning recall',
    /WRITE from 10.0.0.11 waited/,
  ],
  [
    'a layout returned late',
    opened()
      .compound([v4.layoutRecall('layout', 'a')], { callback: true })
      .wait(20)
      .compound(onA(v4.layoutreturn('layout'))),
    'warning recall',
    /layout of \/srv\/a.txt.*after 20 s/,
  ],
  [
    'a recall out of sight',
    opened('deleg').compound(delayedOpen, fromB).wait(9).compound(delayedOpen, fromB),
    'warning recall',
    /10.0.0.10 holds a delegation/,
  ],
  [
    'v3, data lost',
    mounted()
      .rpc(v3.write('a', 0, 1))
      .rpc(v3.write('a', 4, 1))
      .rpc(v3.commit('a', 2))
      .rpc(v3.write('a', 0, 2)),
    'warning verifier-changed',
    /had 8 bytes of \/srv\/a.txt uncommitted; the capture does not show 4 bytes being written again/,
  ],
  [
    'v4, written again',
    opened()
      .compound(onA(v4.write('open', 0, 1)))
      .compound(onA(v4.commit(2)))
      .compound(onA(v4.write('open', 0, 2))),
    'warning verifier-changed',
    /wrote it all again/,
  ],
  [
    'v3, over two pages',
    repeat(mounted(), 3, (s) =>
      s.rpc(v3.readdir('srv', 5, [6, 7])).rpc(v3.readdir('srv', 7, [4, 5])),
    ),
    'error readdir-loop',
    /\/srv loops at cookie 5/,
  ],
  [
    'v4, with cookies of 64 bits',
    repeat(opened(), 3, (s) =>
      s.compound([v4.putfh('srv'), v4.readdir(2n ** 62n + 1n, [2n ** 62n + 1n])]),
    ),
    'error readdir-loop',
    /cookie 0x4000000000000001/,
  ],
  [
    'a client that is stuck',
    repeat(mounted(), 4, (s) => s.rpc(v3.readdir('srv', 5, [6]))),
    'warning readdir-loop',
    /4 times.*does not go on/,
  ],
  [
    'SYNs',
    repeat(new Scenario(), 3, (s) =>
      s.frame(tcpFrame(A, SERVER, 0, words(), { flags: SYN })).wait(1),
    ),
    'error connection',
    /10.0.0.1:2049 did not answer.*3 SYNs/,
  ],
  [
    'a closed port',
    new Scenario()
      .frame(tcpFrame(A, SERVER, 0, words(), { flags: SYN }))
      .frame(tcpFrame(SERVER, A, 0, words(), { flags: RST | ACK, ack: 1 })),
    'error connection',
    /refused/,
  ],
  [
    'a stall',
    zeroWindow(new Scenario()).wait(8).rpc(v3.getattr('a')),
    'warning connection',
    /10.0.0.1 took no data for 8 s/,
  ],
  [
    'a reset amid a call',
    mounted()
      .rpc([...v3.read('a').slice(0, 2), null])
      .segment(SERVER, A, words(), RST | ACK),
    'warning connection',
    /The server 10.0.0.1 reset.*1 call waiting/,
  ],
  [
    'no reply',
    mounted()
      .rpc([...v3.read('a').slice(0, 2), null])
      .wait(30)
      .rpc(v3.getattr('a')),
    'warning unanswered',
    /READ of \/srv\/a.txt.*30 s/,
  ],
  [
    'v4',
    opened().compound(onA(v4.commit(1)), { latency: 4 }),
    'warning slow',
    /No reply for 4 s.*COMMIT of \/srv\/a.txt/,
  ],
  [
    'a full disk',
    mounted().rpc(failed3(v3.write('a', 0, 1), 28)),
    'error failed',
    /WRITE of \/srv\/a.txt.*NFS3ERR_NOSPC/,
  ],
  [
    'no common version',
    new Scenario().rpc(v3.getattr('a'), { refusal: [0, 0, 0, 2, 4, 4] }),
    'error failed',
    /versions 4 to 4.*No other version/,
  ],
  [
    'a REMOVE run twice',
    mounted()
      .rpc([...v3.remove('srv', 'a.txt').slice(0, 2), null], { xid: 7, udp: true })
      .wait(0.7)
      .rpc(failed3(v3.remove('srv', 'a.txt'), 2), { xid: 7, udp: true }),
    'warning failed',
    /sent twice/,
  ],
  [
    'a short reply',
    new Scenario().rpc([1, v3.getattr('a')[1], words(0, 1)]),
    'error malformed',
    /GETATTR reply/,
  ],
];

/** Each comes close to a finding, and must give nothing above a note. */
const QUIET = [
  [
    'a removed file is not used again',
    mounted()
      .rpc(v3.remove('srv', 'a.txt'))
      .rpc(failed3(v3.lookup('srv', 'a.txt'), 2)),
  ],
  [
    'the delegation of a removed file is returned',
    opened('deleg')
      .compound([v4.putfh('srv'), v4.remove('a.txt')])
      .compound([failed4(v4.putfh('a'), 70), v4.delegreturn('deleg')]),
  ],
  [
    'ACCESS grants a part, in v3',
    mounted()
      .rpc(v3.access('a', 0x3f, 1))
      .rpc(v3.access('a', 0x20, 0)),
  ],
  [
    'ACCESS grants nothing on a file just made, in v4',
    opened().compound([v4.putfh('srv'), v4.open('b', 'b'), v4.getfh('b'), v4.access(0x2d, 0)]),
  ],
  [
    'another version has a port',
    new Scenario()
      .rpc(getport(100005, 3, 0), PORTMAP)
      .rpc(getport(100005, 1, 635), PORTMAP)
      .rpc(getport(100011, 1, 0), PORTMAP),
  ],
  [
    'a stateid is given again',
    opened()
      .compound(onA(v4.close('open')))
      .compound([v4.putfh('srv'), v4.open('a.txt', 'open'), v4.getfh('a')])
      .compound(onA(v4.read('open'))),
  ],
  [
    'another client has a stateid of the same bytes',
    opened()
      .compound(onA(v4.close('open')))
      .compound(onA(v4.read('open')), fromB),
  ],
  [
    'a stateid is from before the capture, or is just superseded',
    new Scenario()
      .compound(onA(v4.read('early')))
      .compound(onA(failed4(v4.close('early'), 10024)))
      .compound([v4.testStateid({ early: 0 })]),
  ],
  [
    'the capture lacks some calls on a slot',
    opened()
      .compound([v4.sequence(7)])
      .compound([v4.sequence(7, { slot: 1 })]),
  ],
  [
    'a call is retried on its slot',
    repeat(opened(), 2, (s) => s.compound([v4.sequence(3), ...onA(v4.read('open'))])),
  ],
  [
    'a server does not know an operation',
    opened().compound(onA(v4.read('open')), { answers: onA([10044, words(), words(10044)]) }),
  ],
  [
    'an NLM lock is queued and soon granted',
    mounted()
      .rpc(nlm.lock('a', 5, 3), NLM)
      .rpc(nlm.granted('a', 5), toA),
  ],
  [
    'a v4 lock is denied and soon granted',
    opened()
      .compound(onA(denied4(v4.lock('open', 'x', 1), 2)))
      .compound(onA(v4.lock('open', 'lock', 1)))
      .compound(onA(v4.locku('lock'))),
  ],
  [
    'NLM messages get no reply',
    mounted()
      .rpc(nlm.lockMessage('a', 5), NLM)
      .rpc(nlm.lockResult(0), toA)
      .wait(30)
      .rpc(v3.getattr('a')),
  ],
  [
    'a delegation comes back at once',
    opened('deleg')
      .compound(delayedOpen, fromB)
      .compound([v4.recall('deleg', 'a')], { callback: true })
      .compound(onA(v4.delegreturn('deleg')))
      .wait(60)
      .compound([v4.sequence(3)]),
  ],
  [
    'the verifier changes with all committed, in v3',
    mounted()
      .rpc(v3.write('a', 0, 1))
      .rpc(v3.commit('a', 1))
      .rpc(v3.write('a', 0, 0, { stable: 2 }))
      .rpc(v3.write('a', 0, 2)),
  ],
  [
    'two files have two verifiers, in v4',
    opened()
      .compound(onA(v4.write('open', 0, 1)))
      .compound([v4.putfh('b'), v4.write('b', 0, 2)])
      .compound(onA(v4.commit(1))),
  ],
  [
    'a directory is read three times, in v3',
    repeat(mounted(), 3, (s) =>
      s.rpc(v3.readdir('srv', 0, [1])).rpc(v3.readdir('srv', 1, [2], true)),
    ),
  ],
  [
    'three programs read one page, in v4',
    repeat(opened(), 4, (s, i) =>
      s.compound([v4.putfh('srv'), i < 3 ? v4.readdir(5, [6]) : v4.readdir(6, [7])]),
    ),
  ],
  [
    'an idle connection is reset',
    mounted()
      .wait(300)
      .segment(SERVER, A, words(), RST | ACK),
  ],
  ['a window shuts for a moment', zeroWindow(new Scenario()).rpc(v3.getattr('a'))],
  [
    "another protocol's SYNs go unanswered",
    repeat(mounted(), 3, (s) =>
      s.frame(tcpFrame(A, { host: 9, port: 80 }, 0, words(), { flags: SYN })).wait(1),
    ),
  ],
  ['the capture ends before a reply', mounted().rpc([...v3.read('a').slice(0, 2), null])],
  ['the capture drops a reply', mounted().rpc(v3.read('a')).drop().wait(30).rpc(v3.getattr('a'))],
  ['a flush takes a while', mounted().rpc(v3.commit('a', 1), { latency: 1.5 })],
  [
    'a client finds its version',
    new Scenario()
      .rpc([1, words(0, 2, 0), words(10021, 0, 0)], { version: 4 })
      .rpc([1, new Uint8Array(32), words()], { version: 2, refusal: [0, 0, 0, 2, 3, 4] })
      .rpc(v3.getattr('a')),
  ],
];

describe('a finding is raised', () => {
  it.each(RAISED.map(([name, capture, alarm, text]) => [alarm, name, capture, text]))(
    '%s: %s',
    async (alarm, _, capture, text) => {
      const { alarms, findings, report } = await explain(capture);
      expect(alarms).toEqual([alarm]);
      expect(findings[0].text).toMatch(text);
      expect(report.verdict).toBe(alarm.startsWith('error') ? 'failed' : 'unknown');
    },
  );
});

describe('there is no alarm when', () => {
  it.each(QUIET)('%s', async (_, capture) => {
    const { alarms, report } = await explain(capture);
    expect(alarms).toEqual([]);
    expect(report.verdict).toBe('ok');
  });
});

describe('a report', () => {
  it('has the padding after a tag as a note', async () => {
    const results = concat(words(0, 1, 0x74ffffff, 1, 24, 0));
    const { outline } = await explain(
      new Scenario().rpc([1, words(1, 0x74000000, 0, 1, 24), results], { version: 4 }),
    );
    expect(outline).toEqual(['note malformed']);
  });

  it('counts like findings as one, with a filter for them all', async () => {
    const { findings } = await explain(
      repeat(mounted(), 100, (s) => s.rpc(failed3(v3.read('a'), 70))),
    );
    expect(findings).toMatchObject([
      { count: 100, filter: 'status == NFS3ERR_STALE and path == "/srv/a.txt"' },
    ]);
    expect(findings[0].evidence).toHaveLength(12);
    expect(findings[0].fields[0].selector).toBe('NFS3ERR_STALE');
  });

  it('stays short, and loses no count, when very many files fail', async () => {
    const { findings } = await explain(
      repeat(mounted(), 1200, (s, i) => s.rpc(failed3(v3.getattr(`file ${i}`), 70))),
    );
    expect(findings).toHaveLength(6);
    expect(findings.reduce((sum, { count }) => sum + count, 0)).toBe(1200);
  });

  it('counts a reply once when it is captured twice', async () => {
    const { findings } = await explain(
      repeat(mounted(), 2, (s) => s.rpc(failed3(v3.read('a'), 70), { xid: 7, udp: true })),
    );
    expect(findings).toMatchObject([{ code: 'stale-handle', count: 1 }]);
  });
});
