const MOST_REMEMBERED = 4096;

/** The value for a key, made only once. A full map starts afresh, so any input leaves it small. */
export function cached<Key, Value>(
  known: Map<Key, Value>,
  key: Key,
  make: (key: Key) => Value,
): Value {
  let value = known.get(key);
  if (value === undefined) {
    if (known.size >= MOST_REMEMBERED) known.clear();
    known.set(key, (value = make(key)));
  }
  return value;
}
