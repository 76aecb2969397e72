import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { PathspanError } from '@pathspan/core';
import { reasonOf } from '../files/file-error.js';

export interface DownloadOptions {
  /** For one address, from the request to the last byte. The default is 10 seconds. */
  readonly timeoutMs?: number | undefined;
  /** For one response, after decompression. The default is 20 MiB. */
  readonly maxBytes?: number | undefined;
  /** The default is `pathspan/schemas` in `XDG_CACHE_HOME` or `~/.cache`. `false` keeps no copies. */
  readonly cacheFolder?: string | false | undefined;
  /** Called for what does not stop a load, such as the use of an expired copy. */
  readonly onWarning?: ((message: string) => void) | undefined;
}

/** A response as the cache holds it. */
interface Copy {
  /** Where the redirects ended. */
  readonly address: string;
  readonly text: string;
  /** In milliseconds since 1970. */
  readonly expires: number;
}

/** A response, with how long it may be kept. */
type Answer = Omit<Copy, 'expires'> & { readonly seconds: number | undefined };

const DAY_IN_SECONDS = 24 * 60 * 60;

async function cacheFile(address: string, folder: string | undefined): Promise<string> {
  const hash = await crypto.subtle.digest('SHA-256', Buffer.from(address));
  const caches = process.env.XDG_CACHE_HOME || join(homedir(), '.cache');
  const name = `${Buffer.from(hash).toString('hex')}.json`;
  return join(folder ?? join(caches, 'pathspan', 'schemas'), name);
}

function readCopy(file: string): Copy | undefined {
  try {
    const copy = JSON.parse(readFileSync(file, 'utf8')) as Copy;
    return typeof copy.text === 'string' && URL.canParse(copy.address) ? copy : undefined;
  } catch {
    return undefined;
  }
}

function writeCopy(file: string, copy: Copy): void {
  try {
    mkdirSync(dirname(file), { recursive: true, mode: 0o700 });
    // Another run may read the file at any moment, so it appears whole.
    writeFileSync(`${file}.${process.pid}`, JSON.stringify(copy));
    renameSync(`${file}.${process.pid}`, file);
  } catch {
    // A cache that cannot be written only costs the next run a request.
  }
}

/** A day, or less if the server asks for that; `undefined` if the response must not be kept. */
function secondsToKeep({ headers }: Response): number | undefined {
  const control = headers.get('cache-control') ?? '';
  if (control.includes('no-store')) return undefined;
  const asked = control.includes('no-cache') ? 0 : /\bmax-age=(\d+)/.exec(control)?.[1];
  return Math.min(DAY_IN_SECONDS, Number(asked ?? DAY_IN_SECONDS));
}

const refusal = (reason: string): PathspanError => new PathspanError('UNREADABLE_INPUT', reason);

async function bodyOf(response: Response, maxBytes: number): Promise<string> {
  const chunks: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of (response.body ?? []) as AsyncIterable<Uint8Array>) {
    length += chunk.length;
    if (length > maxBytes) throw refusal(`it is larger than the limit of ${maxBytes} bytes`);
    chunks.push(chunk);
  }
  return new TextDecoder().decode(Buffer.concat(chunks));
}

async function request(address: string, timeoutMs: number, maxBytes: number): Promise<Answer> {
  const headers = { accept: 'application/schema+json, application/json, application/yaml, */*' };
  const response = await fetch(address, { headers, signal: AbortSignal.timeout(timeoutMs) });
  const isDowngraded = address.startsWith('https:') && !response.url.startsWith('https:');
  if (!response.ok || isDowngraded) {
    await response.body?.cancel();
    throw refusal(
      isDowngraded ? 'it redirects from https to http' : `the server answered ${response.status}`,
    );
  }
  const text = await bodyOf(response, maxBytes);
  return { address: response.url, text, seconds: secondsToKeep(response) };
}

function whyFailed(error: unknown, timeoutMs: number): string {
  const { name, cause } = Object(error) as Error;
  if (name === 'TimeoutError')
    return `it took longer than the limit of ${timeoutMs / 1000} seconds`;
  return reasonOf(cause ?? error) || reasonOf(error);
}

/**
 * Gives `read` the text at a web address, from the cache while that is fresh. A text for which
 * `read` throws, such as a proxy's login page, is not kept.
 */
export async function download<Result>(
  address: string,
  read: (text: string, finalAddress: string) => Result,
  options: DownloadOptions,
): Promise<Result> {
  const { timeoutMs = 10_000, maxBytes = 20 * 2 ** 20, cacheFolder } = options;
  const file = cacheFolder === false ? undefined : await cacheFile(address, cacheFolder);
  const copy = file === undefined ? undefined : readCopy(file);
  if (copy && Date.now() < copy.expires) return read(copy.text, copy.address);

  let answer;
  try {
    answer = await request(address, timeoutMs, maxBytes);
  } catch (error) {
    const message = `cannot fetch ${address}: ${whyFailed(error, timeoutMs)}`;
    if (!copy || error instanceof PathspanError) throw refusal(message);
    options.onWarning?.(`${message}; an earlier copy is used`);
    return read(copy.text, copy.address);
  }
  const { seconds, ...received } = answer;
  const result = read(received.text, received.address);
  if (file !== undefined && seconds !== undefined) {
    writeCopy(file, { ...received, expires: Date.now() + seconds * 1000 });
  }
  return result;
}
