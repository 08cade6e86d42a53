// What the recorded capture lacks: errors, events, streams and calls that overlap.
import { expect, test } from 'vitest';
import { concat, words } from '../../../capture/test/build-capture.ts';
import { withFlows } from '../../src/list/scan-capture.ts';
import { matching } from '../list/support.ts';
import { connection, FRAME, listed, sourceOf, text } from './support.ts';

// Only the names and the leading fields are as in libvirt.
const SPEC = `
const REMOTE_PROGRAM = 0x20008086;
enum remote_procedure {
  REMOTE_PROC_LOOK_UP = 23, REMOTE_PROC_DOWNLOAD = 209, REMOTE_PROC_EVENT_REBOOT = 169
};
struct remote_nonnull_domain { string name<>; int id; };
struct remote_error { int code; int domain; remote_text *message; };
typedef string remote_text<>;
struct remote_look_up_args { string name<>; };
struct remote_look_up_ret { remote_nonnull_domain dom; };
struct remote_event_reboot_msg { remote_nonnull_domain dom; };`;

const [CALL, REPLY, EVENT, STREAM] = [0, 1, 2, 3];
const [ERROR, CONTINUE] = [1, 2];
const message = (proc, type, serial, status, ...body) =>
  FRAME.length(concat(words(0x20008086, 1, proc, type, serial, status), ...body));
const domain = concat(text('web'), words(7));

const FRAMES = connection([
  message(23, CALL, 1, 0, text('nope')),
  message(23, CALL, 2, 0, text('web')),
  { reply: message(23, REPLY, 2, 0, domain) },
  { reply: message(169, EVENT, 1, 0, domain) },
  { reply: message(23, REPLY, 1, ERROR, words(42, 12, 1), text('Domain not found')) },
  message(209, CALL, 3, 0),
  { reply: message(209, REPLY, 3, 0) },
  { reply: message(209, STREAM, 3, CONTINUE, Buffer.from('seven b')) },
  { reply: message(209, STREAM, 3, 0) },
  { reply: FRAME.length(words(0x6b656570, 1, 1, EVENT, 0, 0)) },
  message(23, CALL, 4, 0, text('last')),
]);

test('each kind of message has its body, and a reply its call', async () => {
  const { rows } = await listed(FRAMES, SPEC);
  expect(rows.map(({ kind, op, type, call }) => [kind, op, type, call])).toEqual([
    ['call', 'LOOK_UP', 'remote_look_up_args', null],
    ['call', 'LOOK_UP', 'remote_look_up_args', null],
    ['reply', 'LOOK_UP', 'remote_look_up_ret', 1],
    ['message', 'EVENT_REBOOT', 'remote_event_reboot_msg', null],
    ['reply', 'LOOK_UP', 'remote_error', 0],
    ['call', 'DOWNLOAD', null, null],
    ['reply', 'DOWNLOAD', null, 5],
    ['message', 'DOWNLOAD', null, null],
    ['message', 'DOWNLOAD', null, null],
    ['message', 'PING', null, null],
    ['call', 'LOOK_UP', 'remote_look_up_args', null],
  ]);
  expect(rows.flatMap(({ problems }) => problems)).toEqual([]);
  expect([rows[7].details, rows[8].details]).toEqual([
    '7 bytes of stream data',
    'end of the stream',
  ]);
});

test('the report has the error and the call with no reply', async () => {
  const { report } = await listed(FRAMES, SPEC);
  expect(report.findings).toMatchObject([
    { code: 'failed', title: 'LOOK_UP failed', evidence: [{ item: 4 }] },
    { code: 'unanswered', evidence: [{ item: 10 }] },
  ]);
  expect(report.findings[0].detail.at(-1)).toBe(': Domain not found');
});

test.each([
  ['dom.name == "web"', [2, 3]],
  ['error == true', [4]],
  ['status == ERROR and code == 42', [4]],
  ['op == DOWNLOAD and sender == server', [6, 7, 8]],
  ['status != OK and op == REMOTE_PROC_LOOK_UP', [4]],
  ['serial == 2', [1, 2]],
])('the filter %s', async (filter, indexes) => {
  const items = await matching(await withFlows(sourceOf(FRAMES, SPEC)), filter);
  expect(items.map(({ index }) => index)).toEqual(indexes);
});
