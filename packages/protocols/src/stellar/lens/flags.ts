import type { EnumType } from '@xdray/codec/schema';
import { listChoices } from '@xdray/codec/text';
import { badValue } from '@xdray/codec/values';
import { builtInType } from '../built-in.ts';
import type { FormRule } from './rules.ts';

const bare = (name: string): string => name.toUpperCase().replace(/_FLAG$/, '');

const flags =
  (enumName: string): FormRule =>
  (node) => {
    if (node.shape.kind !== 'uint') return undefined;
    const { members } = builtInType(enumName) as EnumType;
    const set = members.filter(({ value }) => node.word! & value);
    const unnamed = set.reduce((rest, { value }) => rest & ~value, node.word!) >>> 0;
    const names = [
      ...set.map(({ name }) => bare(name)),
      ...(unnamed ? [`0x${unnamed.toString(16)}`] : []),
    ];
    const known = listChoices(members.map(({ name }) => bare(name)));

    const bitsOf = (word: string): number => {
      if (/^(\d+|0x[\da-f]+)$/i.test(word) && Number(word) < 2 ** 32) return Number(word);
      const member = members.find(({ name }) => bare(name) === bare(word));
      if (!member && bare(word) !== 'NONE') throw badValue(`expected ${known}, a number, or none`);
      return member?.value ?? 0;
    };
    return {
      text: names.join(' | ') || 'none',
      hint: `${known}, joined by |`,
      parse: (typed) =>
        (typed.match(/[^\s|,+]+/g) ?? []).reduce((bits: number, word) => bits | bitsOf(word), 0) >>>
        0,
    };
  };

export const FLAG_RULES: [string, FormRule][] = [
  ['AccountEntry.flags SetOptionsOp.clearFlags SetOptionsOp.setFlags', flags('AccountFlags')],
  [
    'TrustLineEntry.flags AllowTrustOp.authorize SetTrustLineFlagsOp.clearFlags SetTrustLineFlagsOp.setFlags',
    flags('TrustLineFlags'),
  ],
  ['OfferEntry.flags', flags('OfferEntryFlags')],
  ['ClaimableBalanceEntryExtensionV1.flags', flags('ClaimableBalanceFlags')],
  ['LedgerHeaderExtensionV1.flags LedgerUpgrade.newFlags', flags('LedgerHeaderFlags')],
];
