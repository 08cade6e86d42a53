// Made by test/stellar/failed-call.ts, and a test holds the two equal.
import failedCall from './failed-call.json' with { type: 'json' };

/** One value, or the text of a whole response. */
export type StellarExample = { readonly title: string } & (
  | { readonly type: string; readonly base64: string; readonly text?: undefined }
  | { readonly text: string; readonly base64?: undefined }
);

/** The envelopes are signed for the test network, with keys that hold nothing. */
export const STELLAR_EXAMPLES: readonly StellarExample[] = [
  {
    title: 'Stellar payment',
    type: 'TransactionEnvelope',
    base64:
      'AAAAAgAAAABIQUFpc4QvtTNPll/4hRfRpNutcJDDdvnhNB9ulL8rpgAAAGQAAAQYk3S8awAAAAEAAAAAAAAAAAAA' +
      'AABw29iAAAAAAQAAAA9MdW5jaCBvbiBGcmlkYXkAAAAAAQAAAAAAAAABAAAAAJuw7gN9AZ1XzA+WdG606mQVPg1D' +
      'AZne79HuLnNNOOpRAAAAAAAAAAAHc1lAAAAAAAAAAAGUvyumAAAAQIY69tlm9meuj5JmIqr6Tig/Q+V3ZnsDWr0m' +
      'Z6Ci80LeX2GhVI+nRonu46yQy68Qzz2bHreJXbZ+g4vCZkSjTQA=',
  },
  {
    title: 'Stellar contract call',
    type: 'TransactionEnvelope',
    base64:
      'AAAAAgAAAABIQUFpc4QvtTNPll/4hRfRpNutcJDDdvnhNB9ulL8rpgAA6sQAAAQYk3S8awAAAAEAAAAAAAAAAAAA' +
      'AABw29iAAAAAAAAAAAEAAAAAAAAAGAAAAAAAAAAB15KLcsJwPM/q9+uf9O9NUEpVqLl5/JtFDqLIQrTRzmEAAAAI' +
      'dHJhbnNmZXIAAAADAAAAEgAAAAAAAAAASEFBaXOEL7UzT5Zf+IUX0aTbrXCQw3b54TQfbpS/K6YAAAASAAAAAAAA' +
      'AACbsO4DfQGdV8wPlnRutOpkFT4NQwGZ3u/R7i5zTTjqUQAAAAoAAAAAAAAAAAAAAAAO5rKAAAAAAQAAAAAAAAAA' +
      'AAAAAdeSi3LCcDzP6vfrn/TvTVBKVai5efybRQ6iyEK00c5hAAAACHRyYW5zZmVyAAAAAwAAABIAAAAAAAAAAEhB' +
      'QWlzhC+1M0+WX/iFF9Gk261wkMN2+eE0H26UvyumAAAAEgAAAAAAAAAAm7DuA30BnVfMD5Z0brTqZBU+DUMBmd7v' +
      '0e4uc0046lEAAAAKAAAAAAAAAAAAAAAADuaygAAAAAAAAAABAAAAAAAAAAEAAAAGAAAAAdeSi3LCcDzP6vfrn/Tv' +
      'TVBKVai5efybRQ6iyEK00c5hAAAAFAAAAAEAAAACAAAAAAAAAABIQUFpc4QvtTNPll/4hRfRpNutcJDDdvnhNB9u' +
      'lL8rpgAAAAAAAAAAm7DuA30BnVfMD5Z0brTqZBU+DUMBmd7v0e4uc0046lEAA9CQAAABIAAAASAAAAAAAADqYAAA' +
      'AAGUvyumAAAAQLLDda/vh5PEJZMGIgizVs1pv0yx96EzSUd5Sc8aEcivtdGCxghea679SndNSj9jGuBWXWLssFMI' +
      'gWUfiX6O5wA=',
  },
  {
    title: 'Stellar failed result',
    type: 'TransactionResult',
    base64: 'AAAAAAAAAMj/////AAAAAgAAAAAAAAAGAAAAAAAAAAAAAAAB/////gAAAAA=',
  },
  { title: 'Stellar failed contract call', text: JSON.stringify(failedCall, null, 2) },
];
