const DECIMALS = 7;

/** In one unit of any asset. */
export const STROOPS = 10n ** BigInt(DECIMALS);

export function inUnits(stroops: bigint): string {
  const digits = String(stroops < 0n ? -stroops : stroops).padStart(DECIMALS + 1, '0');
  const fraction = digits.slice(-DECIMALS).replace(/0+$/, '');
  return `${stroops < 0n ? '-' : ''}${digits.slice(0, -DECIMALS)}${fraction && `.${fraction}`}`;
}

/** Commas may only group thousands, so that "12,5" is refused and not read as 125. */
export function ungrouped(text: string): string {
  const plain = text.trim().replace('\u2212', '-').replaceAll('_', '');
  return /^[-+]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/.test(plain) ? plain.replaceAll(',', '') : plain;
}

/** A decimal number as an exact fraction. */
export function fractionOf(text: string): [bigint, bigint] | undefined {
  const match = /^([-+]?)(\d{0,40})(?:\.(\d{0,40}))?$/.exec(ungrouped(text));
  const [, sign, whole = '', decimals = ''] = match ?? [];
  return whole + decimals
    ? [BigInt(sign! + whole + decimals), 10n ** BigInt(decimals.length)]
    : undefined;
}
