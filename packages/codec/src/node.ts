// The entry under Node. Only it leads to `new Function`, so a browser's bundle cannot even try that.
import { watchGeneralUse } from './emit/registry.ts';
import { makeCodeWhenWorthIt } from './emit/run-time.ts';

watchGeneralUse(makeCodeWhenWorthIt);

export * from './index.ts';
