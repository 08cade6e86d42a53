import type { Plugin, Rolldown } from 'vite';

const REQUIRE = /^const (require_[\w$]+) = require\("\.\/[^"]+"\);$/gm;
const EXPORT =
  /^Object\.defineProperty\(exports, "([\w$]+)", \{\s+enumerable: true,\s+get: function\(\) \{\s+return ([\w$]+);\s+\}\s+\}\);$/gm;

function importsItself(name: string, chunks: Record<string, Rolldown.RenderedChunk>): boolean {
  const reached = new Set(chunks[name]!.imports);
  for (const other of reached) chunks[other]?.imports.forEach((next) => reached.add(next));
  return reached.has(name);
}

/**
 * CommonJS chunks reach each other through getters, which the engine looks up at every use and never
 * inlines. This makes each import a constant, so an exported variable must not change once its chunk
 * has loaded. The linter sees to that in our own code.
 */
export function bindImports(): Plugin {
  return {
    name: 'bind-imports',
    renderChunk(code, { fileName }, _options, { chunks }) {
      if (importsItself(fileName, chunks) || code.includes('__esm'))
        this.error(`${fileName} sets exports after it has been imported`);
      let bound = code.replace(EXPORT, 'exports.$1 = $2;');
      for (const [statement, chunk] of code.matchAll(REQUIRE)) {
        const use = new RegExp(`\\b${chunk!.replaceAll('$', '\\$')}\\.([\\w$]+)`, 'g');
        const names = new Set(Array.from(code.matchAll(use), ([, name]) => name!));
        const constants = [...names].map((name) => `const ${chunk}_${name} = ${chunk}.${name};`);
        bound = bound
          .replace(use, (_, name: string) => `${chunk}_${name}`)
          .replace(statement, () => [statement, ...constants].join('\n'));
      }
      return bound;
    },
  };
}
