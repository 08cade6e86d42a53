import { layOut } from '@xdray/codec/layout';
import type { Lens, PartsReader, ValueNode } from '@xdray/document';
import { builtInType } from '../built-in.ts';
import { contractValueForm } from './contract-value.ts';
import { simpleForm } from './forms.ts';
import { reportsFailure } from './results.ts';
import { summaryOf } from './summary.ts';
import { isPassage, mainPart, startsOpen } from './unfolding.ts';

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
  mainPart,
  reportsFailure,
  contents: {
    UpgradeType: holding('LedgerUpgrade'),
    Value: holding('StellarValue'),
    EncodedLedgerKey: holding('LedgerKey'),
  },
};
