import { PathspanError } from '../error.js';
import { ByteDecoder, PIECE } from './byte-decoder.js';
import type { DecodedPiece } from './byte-decoder.js';
import { encodingNamed } from './detect-encoding.js';
import type { ChunkOptions } from './storage.js';

type Chunk = string | Uint8Array;

/** A text in pieces that may be cut anywhere, all strings or all bytes; or the whole of it. */
export type Chunks = AsyncIterable<Chunk> | Iterable<Chunk> | Chunk;

/** The text of the chunks without its byte-order mark, in pieces of bounded size. */
export async function* decodeChunks(
  chunks: Chunks,
  options?: ChunkOptions,
): AsyncGenerator<DecodedPiece> {
  const named = options?.encoding === undefined ? undefined : encodingNamed(options.encoding);
  let bytes: ByteDecoder | undefined;
  let hasText = false;
  const isWhole = typeof chunks === 'string' || ArrayBuffer.isView(chunks);
  for await (const chunk of isWhole ? [chunks] : chunks) {
    if (typeof chunk === 'string' && bytes === undefined) {
      const start = !hasText && chunk.startsWith('\ufeff') ? 1 : 0;
      hasText ||= chunk !== '';
      for (let at = start; at < chunk.length; at += PIECE) yield chunk.slice(at, at + PIECE);
    } else if (ArrayBuffer.isView(chunk) && chunk.BYTES_PER_ELEMENT === 1 && !hasText) {
      bytes ??= new ByteDecoder(named, options?.allowStrayBytes === true);
      for (let at = 0; at < chunk.length; at += PIECE) {
        yield* bytes.read(chunk.subarray(at, at + PIECE), false);
      }
    } else {
      const message = 'the chunks must be all strings or all Uint8Arrays';
      throw new PathspanError('INVALID_ARGUMENT', message);
    }
  }
  if (bytes) yield* bytes.read(new Uint8Array(), true);
}
