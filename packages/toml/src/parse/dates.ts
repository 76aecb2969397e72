const DATE_TIME =
  /^(\d{4}-\d\d-\d\d)?(?:(?:^|(?<=\d)[Tt ])(\d\d:\d\d)(:\d\d(?:\.\d+)?)?([Zz]|[+-]\d\d:\d\d)?)?$/;

/** A TOML date or time as RFC 3339 writes it: with `T`, seconds and `Z` in upper case. */
export function canonicalDate(written: string): string {
  const [, date, time, seconds = ':00', offset = ''] = DATE_TIME.exec(written) ?? [];
  if (time === undefined) return written;
  return `${date ? `${date}T` : ''}${time}${seconds}${offset.toUpperCase()}`;
}

export function looksLikeDate(text: string): boolean {
  return DATE_TIME.test(text);
}
