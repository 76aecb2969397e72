import { standardFormat } from '../values/formats.js';
import type { FormatTest } from '../values/formats.js';

/** What Go's `time.ParseDuration` reads, such as `1h30m`. */
const GO_DURATION = /^[-+]?(?:0|(?:(?:\d+(?:\.\d*)?|\.\d+)(?:ns|us|µs|μs|ms|s|m|h))+)$/;
/** The API server also reads days, weeks and units in words, such as `3d` and `22 minutes`. */
const WORDED_DURATION =
  /\d\s*(?:ns|us|µs|ms|s|m|hr?|d|wk?|(?:nano|micro|milli|sec|min|hour|day|week)[a-z]*)(?![a-zµ])/i;
const MAC =
  /^(?:[\da-f]{2}([:-])[\da-f]{2}(?:\1[\da-f]{2}){4,18}|[\da-f]{4}(?:\.[\da-f]{4}){2,9})$/i;
const UUID = /^[\da-f]{8}(?:-?[\da-f]{4}){3}-?[\da-f]{12}$/i;

const AS_IN_JSON_SCHEMA = new Set('byte date date-time hostname int32 int64 ipv4 ipv6'.split(' '));

function isCidr(text: string): boolean {
  const [, address = '', bits] = /^(.*)\/(\d+)$/.exec(text) ?? [];
  const [format, most] = address.includes(':') ? ['ipv6', 128] : ['ipv4', 32];
  return Number(bits) <= most && standardFormat(format)!(address);
}

const OWN = new Map<string, (text: string) => boolean>([
  ['duration', (text) => GO_DURATION.test(text) || WORDED_DURATION.test(text)],
  // Go's `url.ParseRequestURI` takes an absolute path as well as an absolute address.
  ['uri', (text) => /^(?:\/|[a-z][a-z\d+.-]*:)/i.test(text)],
  // Go's `mail.ParseAddress` takes a display name, and a host without a dot.
  ['email', (text) => /^(?:[^<>]*<[^\s@<>]+@[^\s@<>]+>|[^\s@<>]+@[^\s@<>]+)$/.test(text)],
  ['cidr', isCidr],
  ['mac', (text) => MAC.test(text)],
  ['uuid', (text) => UUID.test(text)],
]);

/** A format as the Kubernetes API server reads it; `undefined` for one that is not checked. */
export function kubernetesFormat(name: string): FormatTest | undefined {
  const test = OWN.get(name);
  if (test) return (value) => typeof value !== 'string' || test(value);
  if (name === 'datetime') return standardFormat('date-time');
  return AS_IN_JSON_SCHEMA.has(name) ? standardFormat(name) : undefined;
}
