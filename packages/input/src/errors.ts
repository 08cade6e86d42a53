/** A file or archive that is refused, with the reason as its message. */
export class InputError extends Error {
  override name = 'InputError';
}

export const plural = (count: number, noun: string) => `${count} ${noun}${count === 1 ? '' : 's'}`;

export function sizeName(bytes: number): string {
  const [unit, name] = bytes >= 2 ** 30 ? [2 ** 30, 'GiB'] : [2 ** 20, 'MiB'];
  return bytes < unit ? `${bytes} bytes` : `${Number((bytes / unit).toFixed(1))} ${name}`;
}
