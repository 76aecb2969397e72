export const Char = {
  End: -1,
  Tab: 9,
  LineFeed: 10,
  Return: 13,
  Space: 32,
  Bang: 33,
  Quote: 34,
  Hash: 35,
  Dollar: 36,
  Percent: 37,
  Ampersand: 38,
  OpenParen: 40,
  CloseParen: 41,
  Star: 42,
  Plus: 43,
  Comma: 44,
  Minus: 45,
  Dot: 46,
  Slash: 47,
  Colon: 58,
  Less: 60,
  Equals: 61,
  Greater: 62,
  Question: 63,
  OpenBracket: 91,
  Backslash: 92,
  CloseBracket: 93,
  OpenBrace: 123,
  Bar: 124,
  CloseBrace: 125,
  Tilde: 126,
} as const;

const NAME_START = /\p{ID_Start}/uy;
/** The exceptions joined `ID_Continue` later than HCL's tables were made. */
const NAME_PART = /(?!\u200c|\u200d|\u30fb|\uff65)\p{ID_Continue}/uy;

const REST_OF_LINE = /[^\r\n]*/y;

/** For ASCII: 2 may start a name, 1 may only continue one. */
const NAME_ROLE = Uint8Array.from({ length: 128 }, (_, code) => {
  const character = String.fromCharCode(code);
  return /[A-Za-z_]/.test(character) ? 2 : Number(/[\d-]/.test(character));
});

/** Reading past the end of a string would make the engine give up its fast `charCodeAt`. */
export function codeAt(text: string, offset: number): number {
  return offset < text.length ? text.charCodeAt(offset) : Char.End;
}

export function isDigit(code: number): boolean {
  return code >= 48 && code <= 57;
}

export function isLineBreak(code: number): boolean {
  return code === Char.LineFeed || code === Char.Return;
}

/** Unicode's `White_Space`, which differs from what `trim` removes. */
export function isWhiteSpace(code: number): boolean {
  if (code < 128) return code === Char.Space || (code >= Char.Tab && code <= Char.Return);
  return /\p{White_Space}/u.test(String.fromCharCode(code));
}

function matchEnd(pattern: RegExp, text: string, offset: number): number {
  pattern.lastIndex = offset;
  return pattern.test(text) ? pattern.lastIndex : offset;
}

/** The end of the identifier at `start`; `start` itself if there is none. */
export function nameEnd(text: string, start: number): number {
  const first = codeAt(text, start);
  if (first < 0) return start;
  if (first < 128 ? NAME_ROLE[first] !== 2 : matchEnd(NAME_START, text, start) === start) {
    return start;
  }
  let at = start;
  while (at < text.length) {
    const code = text.charCodeAt(at);
    if (code < 128) {
      if (NAME_ROLE[code] === 0) break;
      at++;
    } else {
      const end = matchEnd(NAME_PART, text, at);
      if (end === at) break;
      at = end;
    }
  }
  return at;
}

export function isName(text: string): boolean {
  return text !== '' && nameEnd(text, 0) === text.length;
}

/** The end of what HCL takes for one number: any run of digits, inner dots and exponents. */
export function numberEnd(text: string, start: number): number {
  let end = start;
  for (let at = start; ; at++) {
    const code = codeAt(text, at);
    if (isDigit(code)) {
      end = at + 1;
    } else if (code === 69 || code === 101) {
      const sign = codeAt(text, at + 1);
      if (sign === Char.Plus || sign === Char.Minus) at++;
      if (!isDigit(codeAt(text, at + 1))) return end;
    } else if (code !== Char.Dot) {
      return end;
    }
  }
}

/** The offset of the next line break, or the end of the text. */
export function breakAfter(text: string, offset: number): number {
  return matchEnd(REST_OF_LINE, text, offset);
}
