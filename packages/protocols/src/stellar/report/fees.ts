// The fee offered, charged and refunded, and the resources used against those declared.
import { formatCount } from '@xdray/codec/text';
import type { ValueNode } from '@xdray/document';
import { follow, integerOf, symbolOf, tokenAmountOf, type MaybeNode } from '../nodes.ts';
import { netChanges } from './changes.ts';
import type { DraftRow, DraftTable, Line, Piece } from './draft.ts';
import { line, link, lumens, muted } from './text.ts';
import type { Transaction } from './transaction.ts';

/** Each with its field of `SorobanResources` and the metric that counts its use. */
const RESOURCES = [
  ['Instructions', 'instructions', 'cpu_insn'],
  ['Bytes read', 'diskReadBytes', 'ledger_read_byte'],
  ['Bytes written', 'writeBytes', 'ledger_write_byte'],
] as const;

const FEE_PARTS = [
  ['Resources, not refundable', 'totalNonRefundableResourceFeeCharged'],
  ['Rent and events', 'totalRefundableResourceFeeCharged'],
  ['Of that, rent', 'rentFeeCharged'],
] as const;

const row = (label: string, cell: Line | Piece | undefined): DraftRow[] =>
  cell ? [{ cells: [[label], line`${cell}`] }] : [];

function amount(node: MaybeNode): Piece | undefined {
  const stroops = integerOf(node);
  return stroops === undefined ? undefined : lumens(stroops, node);
}

function metricsOf(tx: Transaction): Map<string, ValueNode> {
  const metrics = new Map<string, ValueNode>();
  for (const { diagnostic, topics, data } of tx.diagnostics) {
    if (diagnostic === 'core_metrics' && data?.arm)
      metrics.set(symbolOf(topics[1]) ?? '', data.arm);
  }
  return metrics;
}

/** Where the refund is recorded depends on the protocol version. */
function refundOf({ meta, refundChanges, sorobanData }: Transaction): Piece | undefined {
  for (const { before, after } of netChanges([meta?.after, refundChanges])) {
    const [old, now] = [before, after].map((entry) => follow(entry, 'data.account.balance'));
    const gain = old && now ? (integerOf(now) ?? 0n) - (integerOf(old) ?? 0n) : 0n;
    if (gain > 0n) return lumens(gain, now);
  }
  for (const { data } of meta?.feeEvents ?? []) {
    const paid = tokenAmountOf(data) ?? 0n;
    if (paid < 0n) return lumens(-paid, data);
  }
  const charged = follow(meta?.soroban, 'ext.v1');
  const [declared, fixed, refundable] = [
    sorobanData?.get('resourceFee'),
    charged?.get(FEE_PARTS[0][1]),
    charged?.get(FEE_PARTS[1][1]),
  ].map(integerOf);
  if (declared === undefined || fixed === undefined || refundable === undefined) return undefined;
  return declared > fixed + refundable ? lumens(declared - fixed - refundable, charged) : undefined;
}

function feeRows(tx: Transaction): DraftRow[] {
  const { response, isApplied } = tx;
  const offered = amount((tx.feeBump ?? tx.body)?.get('fee'));
  const charged = amount(tx.result?.get('feeCharged'));
  const least = response.integer('minResourceFee');
  if (least !== undefined)
    return row('Least resource fee', lumens(least, response.place('minResourceFee')));
  if (!charged) return [...row('Offered', offered), ...row('Refunded', refundOf(tx))];
  // The result of a rejected transaction has a fee too, which nobody paid.
  if (isApplied === false)
    return [
      ...row('Offered', offered),
      ...row('Charged', muted('nothing: it reached no ledger', tx.code)),
    ];
  const share = line`${charged}${offered && line` of ${offered}`}`;
  return [
    ...row(isApplied ? 'Charged' : 'Charged, if it reached a ledger', share),
    ...row('Refunded', refundOf(tx)),
  ];
}

function resourceRows(tx: Transaction, metrics: Map<string, ValueNode>): DraftRow[] {
  return RESOURCES.flatMap(([label, field, metric]) => {
    const [limitNode, usedNode] = [
      follow(tx.sorobanData, `resources.${field}`),
      metrics.get(metric),
    ];
    const [limit, used] = [integerOf(limitNode), integerOf(usedNode)];
    if (!limit && !used) return [];
    const [declared, spent] = [
      link(formatCount(limit ?? 0), limitNode),
      link(formatCount(used ?? 0), usedNode),
    ];
    if (used === undefined) return row(label, line`up to ${declared}`);
    if (limit === undefined) return row(label, line`${spent} used`);
    const meter = Number(used) / Math.max(Number(limit), 1);
    return [
      {
        cells: [[label], line`${spent} of ${declared}`],
        meter,
        ...(used > limit && { mark: 'failed' as const }),
      },
    ];
  });
}

export function feeTables(tx: Transaction): [open: DraftTable, folded: DraftTable] {
  const metrics = metricsOf(tx);
  const resources = resourceRows(tx, metrics);
  const charged = follow(tx.meta?.soroban, 'ext.v1');
  const details = [
    ...row('Offered by the inner transaction', amount(tx.feeBump && tx.body?.get('fee'))),
    ...row('Resource fee declared', amount(tx.sorobanData?.get('resourceFee'))),
    ...FEE_PARTS.flatMap(([label, field]) => row(label, amount(charged?.get(field)))),
    ...[...metrics].flatMap(([name, node]) =>
      row(name, link(formatCount(integerOf(node) ?? 0), node)),
    ),
  ];
  return [
    {
      title: resources.length > 0 ? 'Fee and resources' : 'Fee',
      rows: [...feeRows(tx), ...resources],
    },
    {
      title: metrics.size > 0 ? 'Fee details and metrics' : 'Fee details',
      rows: details,
      placement: 'folded',
    },
  ];
}
