import { plural } from '@xdray/codec/text';
import type { Evidence, Finding, RichText, Severity } from '../report.ts';

export interface Description {
  readonly title: string;
  readonly detail: RichText;
  readonly advice?: RichText | false;
  /** When the rest of the capture showed it to be better or worse than it first seemed. */
  readonly severity?: Severity;
  /** For when there are too many frames to name. */
  readonly filter?: string;
}

/** Runs at the end, so it may use what came later. Undefined withdraws the finding. */
export type Describe = (count: number) => Description | undefined;

interface Group {
  readonly code: string;
  readonly severity: Severity;
  readonly describe: Describe;
  readonly evidence: Evidence[];
  count: number;
}

const SEVERITIES: readonly Severity[] = ['error', 'warning', 'note'];
/** For each code and severity: groups told apart, and findings shown before the rest are merged. */
const MAX_GROUPS = 1000;
const MAX_SHOWN = 5;
/** For each finding: places cited, and frames named in its filter. */
const MAX_EVIDENCE = 12;
const MAX_FRAMES = 40;

const linksIn = (text: RichText): Evidence[] =>
  text.flatMap((span) => (typeof span !== 'string' && span.evidence) || []);

const distinct = (evidence: readonly Evidence[]): Evidence[] => [
  ...new Map(evidence.map((one) => [`${one.frame} ${one.item} ${one.path?.join()}`, one])).values(),
];

function frameFilter(evidence: readonly Evidence[]): string | undefined {
  const frames = [
    ...new Set(evidence.flatMap(({ frame, item }) => (item === undefined ? [] : frame!))),
  ];
  return frames.length > 0 ? `frame in {${frames.sort((a, b) => a - b).join(', ')}}` : undefined;
}

function findingOf({ code, severity, describe, evidence, count }: Group): Finding | undefined {
  const description = describe(count);
  if (!description) return undefined;
  const { title, detail, advice } = description;
  const all = distinct([
    ...evidence.slice(0, 1),
    ...linksIn([...detail, ...(advice || [])]),
    ...evidence,
  ]);
  const filter = (count > evidence.length ? description.filter : undefined) ?? frameFilter(all);
  return {
    code,
    severity: description.severity ?? severity,
    title,
    detail,
    ...(advice && { advice }),
    count,
    evidence: all.slice(0, MAX_EVIDENCE),
    ...(filter && { filter }),
  };
}

function merge(rest: readonly Finding[]): Finding {
  const [{ code, severity }] = rest as [Finding];
  const titles = rest.slice(0, MAX_SHOWN).map(({ title }) => title);
  const evidence = rest.slice(0, MAX_FRAMES).flatMap((finding) => finding.evidence.slice(0, 1));
  const filter = frameFilter(evidence);
  return {
    code,
    severity,
    title: `${plural(rest.length, 'more finding')} of the kind "${code}"`,
    detail: [`${titles.join('; ')}${rest.length > titles.length ? '; and others' : ''}.`],
    count: rest.reduce((sum, { count = 1 }) => sum + count, 0),
    evidence: evidence.slice(0, MAX_EVIDENCE),
    ...(filter && { filter }),
  };
}

const tooMany: Describe = (count) => ({
  title: `${plural(count, 'further case')}, too many to tell apart`,
  detail: [`Only the first ${MAX_GROUPS} different cases of a kind are followed.`],
});

/** Gathers findings while a capture is read. Those with the same code and key become one. */
export class FindingSet {
  readonly #kinds = new Map<string, Map<string, Group>>();

  /** The first `describe` for a key speaks for all. The frames that its text links are evidence too. */
  add(
    code: string,
    severity: Severity,
    key: string,
    evidence: Evidence | undefined,
    describe: Describe,
  ): void {
    const kind = `${code} ${severity}`;
    let groups = this.#kinds.get(kind);
    if (!groups) this.#kinds.set(kind, (groups = new Map<string, Group>()));
    if (groups.size >= MAX_GROUPS && !groups.has(key)) [key, describe] = ['', tooMany];
    let group = groups.get(key);
    if (!group) groups.set(key, (group = { code, severity, describe, evidence: [], count: 0 }));
    group.count++;
    if (evidence && group.evidence.length < MAX_FRAMES) group.evidence.push(evidence);
  }

  /** Worst first, then in the order of the capture. */
  list(): Finding[] {
    const frameOf = ({ evidence }: Finding): number => evidence[0]?.frame ?? Number.MAX_VALUE;
    const all = [...this.#kinds.values()]
      .flatMap((groups) => [...groups.values()].flatMap((group) => findingOf(group) ?? []))
      .sort((a, b) => frameOf(a) - frameOf(b));
    return SEVERITIES.flatMap((severity) => {
      const findings = all.filter((finding) => finding.severity === severity);
      const hidden = [...new Set(findings.map(({ code }) => code))]
        .map((code) => findings.filter((finding) => finding.code === code))
        // The most frequent stay in view.
        .map((alike) => alike.sort((a, b) => b.count! - a.count!).slice(MAX_SHOWN))
        .filter((rest) => rest.length > 1);
      const isHidden = new Set(hidden.flat());
      return [...findings.filter((finding) => !isHidden.has(finding)), ...hidden.map(merge)];
    });
  }
}
