import { layOut } from '@xdray/codec/layout';
import type { Lens, PartsReader, ValueNode } from '@xdray/document';
import { builtInType } from '../built-in.ts';
import { CONTRACT_PHRASES } from './contract-phrases.ts';
import { contractValueForm } from './contract-value.ts';
import { simpleForm } from './forms.ts';
import { LEDGER_PHRASES } from './ledger-phrases.ts';
import { Speaker } from './phrase.ts';
import { RESULT_PHRASES } from './results.ts';
import { byName } from './rules.ts';
import { TRANSACTION_PHRASES } from './transaction-phrases.ts';
import { isPassage, startsOpen } from './unfolding.ts';

const PHRASES = byName([
  ...TRANSACTION_PHRASES,
  ...RESULT_PHRASES,
  ...CONTRACT_PHRASES,
  ...LEDGER_PHRASES,
]);

const summaryOf = (node: ValueNode): string | undefined => new Speaker(PHRASES).phrase(node);

/** The protocol allows any bytes in these opaques, so others are left as they are. */
const holding =
  (name: string) =>
  ({ data, whole }: ValueNode): PartsReader | undefined => {
    const type = builtInType(name);
    const fits = whole && data && !layOut(type, data, undefined, false).walk.faults;
    return fits ? (parts) => void parts.value(name, type) : undefined;
  };

export const lens: Lens = {
  form(node) {
    if (node.shape.kind !== 'union' || !node.is('SCVal')) return simpleForm(node);
    return contractValueForm(node, summaryOf(node) ?? node.selector!);
  },
  summary: (node) => (node.kind === 'value' && !isPassage(node) ? summaryOf(node) : undefined),
  startsOpen: (node) =>
    node.kind === 'value' ? startsOpen(node, () => summaryOf(node) !== undefined) : undefined,
  contents: {
    UpgradeType: holding('LedgerUpgrade'),
    Value: holding('StellarValue'),
    EncodedLedgerKey: holding('LedgerKey'),
  },
};
