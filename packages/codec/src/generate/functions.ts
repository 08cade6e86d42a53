import { CODE_VERSION } from '../emit/code.ts';
import { Emitter } from '../emit/emitter.ts';
import type { Scope } from './scope.ts';

/** The part of a module that reads and writes its types with code of their own. */
export function functionsSection(scope: Scope): string {
  // What an imported type holds is not known here.
  if (scope.types.length === 0 || scope.imports.size > 0) return '';
  const emitter = new Emitter(scope.types, 'ts');
  const items = scope.types.map((type) => {
    const { read, write } = emitter.functionsOf(type);
    return `  [${scope.nameOf(type)}, ${read}, ${write}],\n`;
  });
  return `// The rest only makes \`decode\` and \`encode\` faster.
${emitter.source()}
xdr.attachCode(${CODE_VERSION}, [\n${items.join('')}]);`;
}
