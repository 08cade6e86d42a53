import type { FlatLayout } from '@xdray/codec/layout';
import type { Lens, ValueNode } from '@xdray/document';
import { lens } from '../lens/lens.ts';
import type { Rename } from '../lens/phrase.ts';
import { summaryOf } from '../lens/summary.ts';
import { networksToTry } from '../networks.ts';
import { addressOf, isAny } from '../nodes.ts';
import { Contracts } from './contracts.ts';
import { contractNames } from './naming.ts';
import { readSpec } from './spec.ts';

const UNPROVEN = ' · names assumed from the supplied spec';

/** The envelope or meta around a node, or else its outermost value. */
function scopeOf(node: ValueNode): ValueNode {
  while (node.owner && !isAny(node, ['TransactionEnvelope', 'TransactionMeta'])) node = node.owner;
  return node;
}

/**
 * Stellar's lens, which also names the arguments, types and errors of the asset contract, of Wasm in
 * the document and of `attachments`: Wasm modules or streams of spec entries.
 */
export function lensWith(attachments: readonly Uint8Array[], passphrase?: string): Lens {
  const specs = attachments.map(readSpec);
  const networks = networksToTry(passphrase);
  const known = new WeakMap<FlatLayout, Map<number, Contracts>>();

  function contractsAround(node: ValueNode): Contracts {
    const scope = scopeOf(node);
    const scopes = known.get(scope.layout) ?? new Map<number, Contracts>();
    const contracts = scopes.get(scope.outer) ?? new Contracts([scope], specs, networks);
    known.set(scope.layout, scopes.set(scope.outer, contracts));
    return contracts;
  }

  function named(say: (rename: Rename) => string | undefined): string | undefined {
    let caveat = '';
    const text = say((node, plain) => {
      if (!node.is('SCVal')) return plain;
      const rename = contractNames(contractsAround(node), ({ certainty }) => {
        if (certainty !== 'proven') caveat = UNPROVEN;
      });
      return rename(node, plain);
    });
    return text && text + caveat;
  }

  return {
    ...lens,
    form(node) {
      const form = lens.form?.(node);
      if (!form || !node.is('SCVal')) return form;
      // A row shows its own address whole, where a summary shortens it.
      const text = named((rename) =>
        addressOf(node) ? rename(node, form.text) : summaryOf(node, rename),
      );
      return text ? { ...form, text } : form;
    },
    summary(node) {
      const plain = lens.summary?.(node);
      if (plain === undefined || node.kind !== 'value') return plain;
      return named((rename) => summaryOf(node, rename)) ?? plain;
    },
  };
}
