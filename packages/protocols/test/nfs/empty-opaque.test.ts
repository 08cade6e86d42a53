import { expect, test } from 'vitest';
import { words } from '../../../../test-support/xdr.ts';
import { nodeAt, openValue } from './support.ts';

// RFC 5531: the flavor AUTH_SYS, and a body of no bytes.
test('an empty opaque is not opened, so it is no fault that its type would need bytes', () => {
  const document = openValue('opaque_auth', words(1, 0));
  expect([nodeAt(document, 'body').childCount, document.problems]).toEqual([0, []]);
});
