// The report on values that are not a capture: what holds for any input, and what their protocol adds.
import { formatOffset, plural } from '@xdray/codec/text';
import { failureOf, rowText, type XdrDocument } from '@xdray/document';
import type { Evidence, Finding, Report, ReportInput } from '@xdray/protocols';
import type { Detection } from '../detect/detect.ts';

export interface ReportedValue extends Pick<Detection, 'activeSpec' | 'confidence'> {
  readonly document: XdrDocument;
  /** Empty for a lone value. */
  readonly place: Pick<Evidence, 'item' | 'key'>;
}

export interface ReportOptions extends Omit<ReportInput, 'values' | 'json'> {
  /** The pasted response that the values are from. */
  readonly text?: string;
}

const MOST_EVIDENCE = 20;
const SEVERITIES = ['error', 'warning', 'note'];

const isDoubtful = ({ document, confidence }: ReportedValue): boolean =>
  !document.root || confidence?.level === 'doubtful';

/** Values with no type, or one that they fit only as any bytes might. */
function unknownTypes(values: readonly ReportedValue[]): Finding[] {
  const unknown = values.filter(
    (value) => isDoubtful(value) && value.document.problems.length === 0,
  );
  if (unknown.length === 0) return [];
  const fitsNone = values.length === 1 && !unknown[0]!.document.root;
  return [
    {
      code: fitsNone ? 'malformed' : 'skipped',
      severity: fitsNone ? 'error' : 'warning',
      title:
        values.length === 1
          ? 'The type of these bytes is not known'
          : `${plural(unknown.length, 'value')} of unknown type`,
      detail: ['No type fits well enough to be trusted.'],
      advice: ['Give the spec or choose the type.'],
      count: unknown.length,
      evidence: unknown.slice(0, MOST_EVIDENCE).map(({ place }) => ({ ...place, path: [] })),
    },
  ];
}

function malformed(values: readonly ReportedValue[], severity: 'error' | 'warning'): Finding[] {
  const found = values.flatMap(({ document, place, confidence }) =>
    document.problems
      .filter((problem) => problem.severity === severity)
      .map((problem) => ({
        problem,
        document,
        confidence,
        evidence: { ...place, path: problem.segments },
      })),
  );
  if (!found[0]) return [];
  const { problem, document, confidence, evidence } = found[0];
  const where = [evidence.key, problem.path, `at ${formatOffset(problem.offset)}`]
    .filter(Boolean)
    .join(' ');
  const what =
    severity === 'error' ? 'The bytes do not decode' : 'The bytes decode, but are not valid XDR';
  return [
    {
      code: 'malformed',
      severity,
      title: found.length > 1 ? `${what} (${plural(found.length, 'problem')})` : what,
      detail: [{ text: where, style: 'code', evidence }, `: ${problem.message}.`],
      advice:
        confidence && confidence.level !== 'sure'
          ? [`They were read as ${document.root!.label} (${confidence.text}).`]
          : undefined,
      count: found.length,
      evidence: found.slice(0, MOST_EVIDENCE).map((one) => one.evidence),
    },
  ];
}

function failures(values: readonly ReportedValue[]): Finding[] {
  return values.slice(0, MOST_EVIDENCE).flatMap(({ document, place }): Finding[] => {
    const node = failureOf(document.root!);
    if (!node) return [];
    const { text, detail } = rowText(node, false);
    const evidence = { ...place, path: node.path };
    const said = [{ text, style: 'code', evidence } as const, detail ? `: ${detail}` : ''];
    return [
      {
        code: 'failed',
        severity: 'error',
        title: 'The value reports a failure',
        detail: said,
        evidence: [evidence],
      },
    ];
  });
}

/** The object in a response, which may have a command or HTTP headers before it. */
function jsonIn(text = ''): unknown {
  for (const { index } of text.slice(0, 10_000).matchAll(/^[ \t]*\{/gm)) {
    try {
      return JSON.parse(text.slice(index, text.lastIndexOf('}') + 1));
    } catch {
      // The report then goes by the values alone.
    }
  }
  return undefined;
}

/** If the values' protocol makes reports: what this one is about, and the way to make it. */
export async function reporterFor(
  values: readonly ReportedValue[],
  { text, ...options }: ReportOptions,
): Promise<{ subject: string; report(): Report | undefined } | undefined> {
  // A sure-sounding story about bytes of a doubtful type would be worse than none.
  const known = values.filter((value) => !isDoubtful(value));
  const protocol = known
    .flatMap(({ activeSpec }) => activeSpec.protocols)
    .find((one) => one.loadReporter);
  if (!protocol) return undefined;
  const own = known.filter(({ activeSpec }) =>
    activeSpec.protocols.some(({ id }) => id === protocol.id),
  );
  const focused = options.focus && own.indexOf(values[options.focus.value]!);
  const reporter = await protocol.loadReporter!();
  const input = {
    ...options,
    values: own.map(({ document, place }) => ({ ...place, root: document.root! })),
    focus: focused === undefined || focused < 0 ? undefined : { ...options.focus!, value: focused },
  };
  return {
    subject: reporter.subjectOf(input),
    report: () => reporter.report({ ...input, json: jsonIn(text) }),
  };
}

/** Adds what holds for any input to a protocol's report, or makes a report of that alone. */
export function completeReport(
  values: readonly ReportedValue[],
  skipped: readonly string[] = [],
  own?: Report,
): Report {
  const known = values.filter((value) => !isDoubtful(value));
  const general = [
    ...unknownTypes(values),
    ...malformed(values, 'error'),
    ...malformed(values, 'warning'),
    ...(own ? [] : failures(known)),
    ...skipped.map((text): Finding => ({
      code: 'skipped',
      severity: 'warning',
      title: 'Part of the input was not read',
      detail: [text],
      evidence: [],
    })),
  ];
  // The general finding on bad bytes has their offset, which a protocol's own lacks.
  const isSaid = ({ code }: Finding): boolean =>
    code === 'malformed' && general.some((one) => one.code === code);
  const ownFindings = own?.findings.filter((finding) => !isSaid(finding)) ?? [];
  const findings = [...ownFindings, ...general].sort(
    (a, b) => SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity),
  );
  const [worst] = general.filter(({ severity }) => severity === 'error');
  if (own && (own.verdict === 'failed' || !worst)) return { ...own, findings };
  const isUnknown = known.length === 0 && values.length > 0;
  const verdict = worst && !isUnknown ? 'failed' : general.length > 0 ? 'unknown' : 'ok';
  const summary = `${(worst ?? general[0])?.title ?? 'Every byte decodes, and nothing reports a failure'}.`;
  return { tables: [], ...own, verdict, summary, findings };
}
