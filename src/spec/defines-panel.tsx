import { plural } from '@xdray/codec/text';
import { inspector, useStore } from '../state/store.ts';

const MOST_LISTED = 200;

/** Where the user supplies the names that a spec leaves to C headers, and switches its flags. */
export function DefinesPanel() {
  const { undefinedNames, flags } = useStore((state) => state.analysis.schema);
  const defines = useStore((state) => state.spec.defines);
  const kinds = new Map(undefinedNames.map(({ name, kind }) => [name, kind]));
  // A name that is in no file is a supplied value that means nothing.
  const inSpec = undefinedNames.filter(({ place }) => place.file);
  const supplied = Object.keys(defines).filter((name) => typeof defines[name] === 'string');
  const names = [...new Set([...inSpec.map(({ name }) => name), ...supplied])]
    .sort()
    .slice(0, MOST_LISTED);
  if (names.length === 0 && flags.length === 0) return null;

  const stillUndefined =
    undefinedNames.length > 0 && plural(undefinedNames.length, 'undefined name');
  const summary = [
    stillUndefined,
    supplied.length > 0 && `${supplied.length} supplied`,
    flags.length > 0 && plural(flags.length, 'flag'),
  ];
  const valueOf = (name: string): string => (supplied.includes(name) ? String(defines[name]) : '');
  const isWrong = (name: string): boolean =>
    supplied.includes(name) && (kinds.has(name) || kinds.has(valueOf(name)));
  return (
    <details className="drawer defines">
      <summary className={stillUndefined ? 'warning' : ''}>
        {summary.filter(Boolean).join(', ')}
      </summary>
      <div>
        {flags.slice(0, MOST_LISTED).map(({ name }) => (
          <label key={name} className="flag">
            <input
              type="checkbox"
              checked={Object.hasOwn(defines, name)}
              onChange={({ target }) => void inspector.setDefine(name, target.checked)}
            />
            <code className="clip">{name}</code>
          </label>
        ))}
        {names.map((name) => (
          <label key={name}>
            <code className="clip spacer" title={name}>
              {name}
            </code>
            <input
              name={name}
              className="input mono"
              spellCheck={false}
              placeholder={kinds.get(name) === 'type' ? 'opaque[16]' : 'number'}
              aria-invalid={isWrong(name)}
              title={
                isWrong(name) ? 'This is neither a number nor a type that is defined' : undefined
              }
              defaultValue={valueOf(name)}
              onBlur={({ target }) =>
                target.value.trim() !== valueOf(name) &&
                void inspector.setDefine(name, target.value.trim())
              }
              onKeyDown={({ key, currentTarget }) =>
                key === 'Enter' && void inspector.setDefine(name, currentTarget.value.trim())
              }
            />
          </label>
        ))}
      </div>
    </details>
  );
}
