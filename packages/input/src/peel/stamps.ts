/** What loggers put before a message. None can be taken for data, so each line is peeled alone. */
import { matchAt } from '../scanning.ts';
import { peelOff, type Layer } from './lines.ts';

const { raw } = String;
const MONTH = '(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)[a-z]{0,6}';
const DATE = raw`(?:(?:19|20)\d\d[-/.]\d\d[-/.]\d\d|\d\d?[-/.](?:\d\d?|${MONTH})[-/.](?:19|20)\d\d)`;
/** Also a process id, and the `I0304` of glog. */
const BEFORE_TIME = raw`(?:${DATE}|${MONTH} +\d\d?|\d\d? ${MONTH}|[A-Z][a-z]{2}|\d\d[-/]\d\d(?:/\d\d)?|[1-9]\d{2,7}|[IWEFD]\d{4})`;
const CLOCK = raw`(?:[01]?\d|2[0-3]):[0-5]\d:[0-6]\d(?:\.\d{1,9}|[,:]\d{3}(?:\d{3})?)?`;
const ZONE = raw`(?:Z| ?[+-]\d\d:?\d\d| [AP]M| UTC| GMT| [A-Z]{1,2}[SD]T| CET)`;
const TIME = raw`(?:${BEFORE_TIME},? +){0,4}(?:${DATE}[T_:-])?${CLOCK}${ZONE}{0,2}(?: 20\d\d(?= ))?`;
/** `12:00 a1 b2 c3` is a line number and four bytes, so whole words must follow. */
const MINUTES = raw`[0-2]\d:[0-5]\d(?= +(?:(?:\w\w \w\w \w\w \w\w(?: |$)){1,64}$|\w{3}))`;
const SECONDS = raw`\+?(?:\d+\.(?:\d{3}){1,3}s?|1[5-9]\d{8}(?:\d{3})?|\d\d?:\d\d\.\d+|${MINUTES})`;
const END = raw`(?:[:,;|]?\s+|[,;|]|$)`;
const OCTET = raw`(?:[1-9]\d{0,2}|0)`;

const stamp = (what: string, pattern: string): [string, RegExp] => [what, new RegExp(pattern, 'y')];

/** These can begin a line. */
const LEADING = [
  stamp('line numbers', raw`[1-9]\d{0,6}:(?=${TIME}\s+(?!(?:\w\w:){3}\w\w(?!:))\S)`),
  stamp('times', raw`\s*(?:${TIME}|${DATE}|${SECONDS})${END}`),
  stamp('times', raw`\s*[[(<] *(?:${TIME}|\d+\.\d+s?)[\])>]:?\s*`),
  stamp(
    'log levels',
    raw`\s*(?:TRACE|DEBUG?|DBG|INFO?|NOTICE|WARN(?:ING)?|ERR(?:OR?)?|FATAL|FINE(?:R|ST)?)(?::[\w.]+:(?!\d\d:)\s*|\[\d+\]\s*|:\s*|\s+)`,
  ),
  // A tag in brackets has a letter or a time that no list of bytes has.
  stamp(
    'tags',
    raw`\s*(?:##)?\[(?![^\]]{0,80}(?:AAA|0x\w\w?[ ,]|[ui]8\b|\(byte))(?=[^\]]{0,80}(?:[g-zG-Z]|\d:\d\d:\d\d[ .]))[^\]["'\\]{1,120}\](?::?\s+(?=[^\s=])|(?=\[))`,
  ),
  stamp(
    'numbers',
    raw`\s*(?:\[[1-9]\d{0,7}\]|\([1-9]\d{0,7}\)):? +(?![\s=[(])|<\d{1,3}>(?=[[A-Z\d])(?!\w\w\b)`,
  ),
  stamp('process ids', raw`[1-9]\d{1,7} +(?=[a-z_\d]+\(|<\.\.\. )`),
  stamp('build steps', raw`#\d{1,4} (?:\d+\.\d+ )?`),
  stamp('container names', raw`(?=[\w.-]{0,60}(?:[g-z]|[a-f][-_]\d+ ))[\w.-]{2,60} +\| ?`),
  stamp(
    'file names',
    raw`\s*[\w./-]{1,200}\.[a-z]{1,4}(?<=[g-z].{0,200}|\.c):\d+(?::[1-9]\d{0,2}(?!:\w\w:))?[:\]]\s*`,
  ),
  stamp('file names', raw`[\w./-]{1,200}\.(?:log|txt|out)(?::|-\d+-)`),
  stamp(
    'addresses',
    raw`\s*(?!0)${OCTET}(?:\.${OCTET}){3}(?:[:.]\d{1,5})?(?::?\s+(?:-?>\s+)?)(?!\w\w\.\w\w\.)`,
  ),
];

/** These are told from data only by following a stamp. */
const FOLLOWING = [
  ...LEADING,
  stamp('tags', raw`[VDIWE] [\w.]{1,40} *: `),
  stamp('stream names', raw`std(?:out|err) [FP](?: |$)`),
  stamp('program names', raw`(?:[\w.-]{1,64} )?(?:[\w./@-]{1,64}\[\d+\]|kernel):\s*`),
  stamp('logger names', raw`[a-z]\w{0,60}(?:(?:\.|::)[a-zA-Z]\w{0,60}){1,12}(?<=[g-z]\w*):?\s+`),
  stamp('process ids', raw`(?:[1-9]\d{2,6} +){1,2}(?=[VDIWE] |--- |[\w.]+:\d+\])`),
  stamp('process ids', raw`[1-9]\d{2,6} (?=[\da-fA-F]{2} [\da-fA-F]{2} |[\da-fA-F]{8})`),
  stamp('tags', raw`(?:-{1,3}|[:|]|(?=[\w.]{0,60}[g-z])[\w.]{1,60} -) +`),
];

const MOST_STAMPS = 12;

export const peelStamps: Layer = (lines) => {
  const what = new Set<string>();
  for (const line of lines) {
    for (let count = 0; count < MOST_STAMPS; count++) {
      const stamps = count === 0 ? LEADING : FOLLOWING;
      const found = stamps.find(([, pattern]) => matchAt(pattern, line.text, 0));
      if (!found) break;
      const [name, { lastIndex: length }] = found;
      // With nothing after it, "10:11:12" may be three bytes.
      if (what.size === 0 && length === line.text.length && !/[g-z]/i.test(line.text)) break;
      peelOff(line, length);
      what.add(name);
    }
  }
  return what.size > 0 ? { what: [...what] } : undefined;
};
