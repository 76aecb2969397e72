const NAME_IT = 'name its encoding with the option encoding (--encoding)';

export const NOT_UTF8 = `not valid UTF-8, so read as Windows-1252; save the file as UTF-8, or ${NAME_IT}`;

export const STRAY_BYTE = `not valid UTF-8: this byte and any like it are read as Windows-1252, and the rest as UTF-8; save the file as UTF-8, or ${NAME_IT}`;

export const LATE_STRAY_BYTE =
  'the input is UTF-8 up to here, but not here; save all of it as UTF-8, or set the option allowStrayBytes to read such bytes as Windows-1252';

export function brokenCharacter(encoding: string): string {
  return `not valid ${encoding.toUpperCase()}: a broken character is read as U+FFFD; mend the file, or ${NAME_IT}`;
}
