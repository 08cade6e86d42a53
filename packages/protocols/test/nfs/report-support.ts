import { readMessage } from '@xdray/capture';
import { expect } from 'vitest';
import { listMessages } from '../../src/capture.ts';
import { contextOf } from '../../src/messages.ts';
import { open } from './support.ts';

export const textOf = (text = []) => text.map((span) => span.text ?? span).join('');

/** The rows and the report of a capture. Each path of its evidence must lead to a row of that message's tree. */
export async function explain(capture) {
  const file = new Blob([capture.bytes?.() ?? capture]);
  const rows = [];
  const { report } = await listMessages(file, undefined, {
    report: true,
    onRows: (batch) => rows.push(...batch),
  });
  const nodeOf = async ({ item, path }) =>
    open(await readMessage(file, rows[item]), contextOf(rows[item])).find(path);
  const findings = [];
  for (const finding of report.findings) {
    const fields = [];
    for (const evidence of finding.evidence) {
      if (evidence.item !== undefined) expect(rows[evidence.item].frame).toBe(evidence.frame);
      if (!evidence.path) continue;
      const node = await nodeOf(evidence);
      expect(node, `${finding.code}: ${evidence.path}`).toBeDefined();
      fields.push(node);
    }
    const text = `${finding.title}. ${textOf(finding.detail)} ${textOf(finding.advice)}`;
    expect(text).not.toMatch(/undefined|NaN|\[object/);
    findings.push({ ...finding, text, fields, frames: finding.evidence.map(({ frame }) => frame) });
  }
  const outline = findings.map(({ severity, code }) => `${severity} ${code}`);
  return {
    rows,
    report,
    findings,
    outline,
    alarms: outline.filter((line) => !line.startsWith('note')),
  };
}
