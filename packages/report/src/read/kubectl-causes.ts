import { UNTOLD } from '../finding.js';
import type { Finding, Resource } from '../finding.js';
import { placeOfViolation } from './kyverno.js';

/** One fault in a manifest. */
export type Cause = Pick<Finding, 'path' | 'readings' | 'message' | 'rule' | 'foundType'> & {
  readonly resource: Resource;
};

const FIELD = String.raw`(?:[\w.<>/-]|\[[^\]\n]*\])+`;
const FAULT =
  '(?:Required value|(?:Invalid|Unsupported|Duplicate) value|Forbidden|Not found|Too (?:long|many|short|few)|Internal error)';
/** Between two causes of a list, which is either `[a, b]` or a line with `*` for each. */
const NEXT_FIELD = new RegExp(String.raw`, (?=${FIELD}: ${FAULT})|\n\* `);
const FIELD_ERROR = new RegExp(`^(${FIELD}): `);
const KIND_MISSING = { kind: '', name: UNTOLD };

/** `The Deployment "shop" is invalid: spec.replicas: Invalid value: …` */
function invalid(text: string, known: Resource): Cause[] | undefined {
  const match = /(?<![\w.-])(\w+)(?:\.[\w.-]+)? "([^"]*)" is invalid[:.]?(.*)/s.exec(text);
  if (!match) return undefined;
  const resource = { ...known, kind: match[1]!, name: match[2]! };
  const list = match[3]!
    .trim()
    .replace(/^\* /, '')
    .replace(/^\[(?!\])(.*)\]$/s, '$1');
  return list.split(NEXT_FIELD).flatMap((cause) => {
    const path = FIELD_ERROR.exec(cause)?.[1];
    const message = cause.trim() || 'is invalid';
    const isField = path !== undefined && !/^(<nil>|\[\]|patch)$/.test(path);
    // The server leaves `metadata` out of the path of a pod template's labels and annotations.
    const field = path?.replace(/\btemplate\.(?=labels|annotations)/, 'template.metadata.');
    const own = { resource, path: isField ? field : undefined, message, rule: 'kubectl/invalid' };
    return (path === 'patch' ? undecodable(cause, resource) : undefined) ?? own;
  });
}

/** What the server, or the client's own decoder, says of a manifest that does not fit its Go type. */
function undecodable(text: string, known: Resource): Cause[] | undefined {
  const kind = /\b(\w+) in version "[^"]*" cannot be handled/.exec(text)?.[1];
  const common = { resource: { ...known, kind: kind ?? known.kind }, rule: 'kubectl/decoding' };
  const mistyped = /cannot unmarshal (\w+) (?:\S+ )?into Go struct field (\S+) of type \S+/.exec(
    text,
  );
  if (mistyped) {
    // The names of Go types stand among the keys.
    const path = mistyped[2]!.split('.').filter((step) => /^[a-z]/.test(step));
    return [{ ...common, path, foundType: mistyped[1], message: mistyped[0] }];
  }
  if (!/strict decoding error|^Warning: /.test(text)) return undefined;
  const fields = [...text.matchAll(/(?:unknown|duplicate) field "([^"]+)"/g)];
  if (fields.length === 0) return undefined;
  return fields.map(([message, path]) => ({ ...common, path, message }));
}

/** The client's check against the OpenAPI schema: `ValidationError(Deployment.spec): …` */
function offSchema(text: string, known: Resource): Cause[] | undefined {
  const list = text.replace(/\]?; if you choose to ignore these errors.*/s, '');
  const errors = list.split(/(?:, )?(?=ValidationError\()/).slice(1);
  if (errors.length === 0) return undefined;
  return errors.map((error) => {
    const [, kind, path = '', message] =
      /^ValidationError\((\w*)\.?(.*?)\): (.*)/s.exec(error) ?? [];
    const unknown = /^unknown field ("[^"]*")/.exec(message ?? '')?.[1];
    return {
      resource: { ...known, kind: kind || known.kind },
      path: unknown === undefined ? path : `${path}[${unknown}]`,
      message: message ?? error,
      rule: 'kubectl/schema',
    };
  });
}

/** Server-side apply: `failed to create typed patch object (ns/shop; apps/v1, Kind=Deployment): …` */
function untyped(text: string): Cause[] | undefined {
  const match = /typed patch object \(([^/]*)\/([^;]*); [^)]*Kind=(\w+)\): (.*)/s.exec(text);
  if (!match) return undefined;
  const resource = { kind: match[3]!, name: match[2]!, namespace: match[1] };
  const errors = match[4]!
    .replace(/^errors:\s*/, '')
    .trim()
    .split(/\n\s*/);
  return errors.map((message) => {
    // An item may be chosen by several fields: `ports[containerPort=80,protocol="TCP"]`.
    const path = FIELD_ERROR.exec(message)?.[1]?.replace(/,(?=\w+=)/g, '][');
    return { resource, path, message, rule: 'kubectl/schema' };
  });
}

/** Kyverno's webhook: `resource Deployment/store/shop was blocked …`, then an entry for each rule. */
function blocked(text: string): Cause[] | undefined {
  const match = /^resource (\w+)\/([^/\s]*)\/(\S+) was blocked due to .*\n/m.exec(text);
  if (!match) return undefined;
  const resource = { kind: match[1]!, namespace: match[2], name: match[3]! };
  const list = text.slice(match.index + match[0].length);
  const causes = Array.from(list.matchAll(/^ {2}([^\s:]+): (.*(?:\n {3,}.*)*)/gm), (entry) => {
    // The list is YAML, in which a long message is quoted and folded.
    const message = entry[2]!.replace(/\s*\n\s*/g, ' ').replace(/^'(.*)'$/, '$1');
    return { resource, ...placeOfViolation(message, resource), message, rule: entry[1] };
  });
  return causes.length > 0 ? causes : undefined;
}

/** Errors that tell a document, but no field that is wrong in it. */
function ofDocument(text: string, known: Resource): Cause[] | undefined {
  const one = (resource: Resource, message: string, path?: string): Cause[] => [
    { resource, path, message: message.trim(), rule: 'kubectl/error' },
  ];
  const unknown = /no matches for kind "([^"]*)" in version "([^"]*)"/.exec(text);
  if (unknown)
    return one({ ...known, kind: unknown[1]!, apiVersion: unknown[2] }, unknown[0], 'apiVersion');
  const forbidden = /: (\w+)(?:\.[\w.-]+)? "([^"]*)" is forbidden: (?!User ).*/s.exec(text);
  if (forbidden)
    return one({ ...known, kind: forbidden[1]!, name: forbidden[2]! }, forbidden[0].slice(2));
  const kindless = /(apiVersion not set, )?kind not set|Object 'Kind' is missing/.exec(text);
  if (kindless) return one(KIND_MISSING, kindless[0]);
  const syntax = /error parsing .*?: (.*)/s.exec(text);
  return syntax ? one({ kind: '', name: '' }, syntax[1]!) : undefined;
}

/** The faults that one of kubectl's errors names; `undefined` if it names no document. */
export function causesIn(text: string): Cause[] | undefined {
  const [, name, namespace] = /\bname: "([^"]*)",? namespace: "([^"]*)"/i.exec(text) ?? [];
  const kind = /^Resource: .*\bKind=(\w+)/m.exec(text)?.[1];
  const known = { kind: kind ?? UNTOLD, name: name || UNTOLD, namespace };
  // What comes before this line quotes the whole patch.
  const rest = text.slice(Math.max(0, text.search(/^for: "/m)));
  return (
    blocked(rest) ??
    invalid(rest, known) ??
    offSchema(rest, known) ??
    undecodable(rest, known) ??
    untyped(rest) ??
    ofDocument(rest, known)
  );
}
