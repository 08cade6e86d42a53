import { safeJson } from '@xdray/codec/values';
import { readText } from '@xdray/input';
import {
  completeReport,
  inlineJobs,
  reporterFor,
  reportJson,
  reportLines,
  sectionsOf,
  type ReportedValue,
} from '@xdray/inspector';
import type { Report } from '@xdray/protocols';
import type { ReadOptions } from '../detect-input.ts';
import { DataError, markFaulty } from '../failure.ts';
import { openSource, readSource } from '../files.ts';
import { noteFlows } from '../flows.ts';
import { stdout } from '../output.ts';
import { withSources } from '../sources.ts';

export interface ExplainOptions extends ReadOptions {
  readonly format: 'text' | 'json';
  readonly contract?: readonly string[];
  readonly network?: string;
}

/** A Wasm module, or its spec as binary or as text. */
async function readAttachment(path: string): Promise<Uint8Array> {
  const file = await readSource(path);
  const opened = await openSource(file);
  const bytes =
    opened.kind === 'binary'
      ? opened.bytes
      : opened.kind === 'text' && readText(opened.text).readings[0]?.bytes;
  if (!bytes) throw new DataError('this is neither Wasm nor a contract spec', { place: file.name });
  if ((await sectionsOf(bytes))?.length === 0)
    throw new DataError('this Wasm has no contract spec', { place: file.name });
  return bytes;
}

export async function explain(files: string[], options: ExplainOptions): Promise<void> {
  const attachments = await Promise.all((options.contract ?? []).map(readAttachment));
  const reports: Report[] = [];
  const values: ReportedValue[] = [];
  const skipped: string[] = [];
  let text: string | undefined;
  await withSources(files, options, async (opened, decoded) => {
    const { source } = opened;
    if (source.kind === 'capture') {
      noteFlows(source);
      reports.push((await inlineJobs.listCapture(source, undefined, {})).report!);
    }
    for (const { item, ...value } of decoded)
      values.push({ ...value, place: { key: item.key || undefined } });
    skipped.push(...opened.warnings);
    text = opened.text;
  });
  const reporter = await reporterFor(values, { text, attachments, network: options.network });
  const report = completeReport(values, skipped, reports[0] ?? reporter?.report());
  if (options.format === 'json') stdout.line(safeJson(reportJson(report)));
  else stdout.lines(reportLines(report));
  if (report.findings.some(({ severity }) => severity === 'error')) markFaulty();
}
