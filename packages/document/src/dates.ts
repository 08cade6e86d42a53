const DATE_TIME =
  /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d)(?:(:\d\d)(?:\.(\d+))?)?)? ?(?:Z|UTC|([+-]\d\d):?(\d\d))?$/i;

/** The seconds since 1970 that a date can be written for: the years 0001 to 9999. */
export const DATE_RANGE = { least: -62_135_596_800, most: 253_402_300_799 };

/** `2024-05-31 12:00:00 UTC`. `decimals` come after the seconds, with their point. */
export function dateText(seconds: number, decimals = ''): string {
  return `${new Date(seconds * 1000).toISOString().slice(0, 19).replace('T', ' ')}${decimals} UTC`;
}

/** That form or ISO 8601, in UTC unless it has an offset. `decimals` are the digits after the point. */
export function readDate(text: string): { seconds: number; decimals: string } | undefined {
  const [, day, minute = '00:00', second = ':00', decimals = '', hours = '+00', minutes = '00'] =
    DATE_TIME.exec(text.trim()) ?? [];
  const milliseconds = Date.parse(`${day}T${minute}${second}${hours}:${minutes}`);
  // Date takes 30 February for a day in March.
  const isReal = !Number.isNaN(milliseconds) && new Date(day!).toISOString().startsWith(day!);
  return isReal ? { seconds: milliseconds / 1000, decimals } : undefined;
}
