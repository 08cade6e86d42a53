const MAX_ENTRIES = 4096;

/** The value for a key, made only once. A full map is cleared, so it stays small on any input. */
export function cached<Key, Value>(
  known: Map<Key, Value>,
  key: Key,
  make: (key: Key) => Value,
): Value {
  let value = known.get(key);
  if (value === undefined) {
    if (known.size >= MAX_ENTRIES) known.clear();
    known.set(key, (value = make(key)));
  }
  return value;
}
