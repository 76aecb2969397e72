// No platform writes the encodings that came before Unicode, so their tables are learned from
// `TextDecoder`, by decoding each byte sequence that could be a character.

type ByteRange = readonly [first: number, last: number];

const TRAIL: ByteRange = [0x40, 0xfe];
const EUC: ByteRange = [0xa1, 0xfe];
const DIGIT: ByteRange = [0x30, 0x39];
const LEAD: ByteRange = [0x81, 0xfe];

/** The shapes of an encoding's longer sequences. The earlier of two spellings is the one written. */
const SHAPES: Readonly<Record<string, readonly (readonly ByteRange[])[]>> = {
  // Windows writes IBM's kanji in the rows from 0xFA on, not in their copies at 0xED and 0xEE.
  shift_jis: [
    [[0x81, 0xec], TRAIL],
    [[0xef, 0xfc], TRAIL],
  ],
  'euc-jp': [
    [[0x8e, 0xfe], EUC],
    [[0x8f, 0x8f], EUC, EUC],
  ],
  'euc-kr': [[LEAD, TRAIL]],
  big5: [
    [EUC, TRAIL],
    [[0x81, 0xa0], TRAIL],
  ],
  gbk: [[LEAD, TRAIL]],
  gb18030: [
    [LEAD, TRAIL],
    [[0x81, 0x84], DIGIT, LEAD, DIGIT],
    [[0x90, 0x9a], DIGIT, LEAD, DIGIT],
  ],
};

function* sequences([range, ...rest]: readonly ByteRange[]): Generator<number[]> {
  if (!range) {
    yield [];
    return;
  }
  for (let byte = range[0]; byte <= range[1]; byte++) {
    for (const tail of sequences(rest)) yield [byte, ...tail];
  }
}

function* candidates(encoding: string): Generator<number[]> {
  yield* sequences([[0, 0xff]]);
  for (const shape of SHAPES[encoding] ?? []) yield* sequences(shape);
}

/** Gives a function from a character to its bytes, or to `undefined` if the encoding lacks it. */
export function legacyEncoder(encoding: string): (character: string) => Uint8Array | undefined {
  const decoder = new TextDecoder(encoding);
  const known = new Map<string, Uint8Array>();
  const untried = candidates(encoding);
  return (character) => {
    while (!known.has(character)) {
      const next = untried.next();
      if (next.done) return undefined;
      const bytes = Uint8Array.from(next.value);
      const text = decoder.decode(bytes);
      if (!known.has(text) && !text.includes('\ufffd')) known.set(text, bytes);
    }
    return known.get(character);
  };
}
