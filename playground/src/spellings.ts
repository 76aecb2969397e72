import { formatPath } from '@pathspan/core';
import type { Location, Path, Segment, Source } from '@pathspan/core';
import { describeDoubt } from '@pathspan/report';

export interface Spelling {
  readonly title: string;
  readonly text: string;
  /** Why this spelling does not lead to the place alone, if it does not. */
  readonly caveat: string;
}

function inDocument(source: Source, { document }: Location): Segment[] {
  return source.documents.length > 1 ? [{ kind: 'document', index: document }] : [];
}

/** A location's path in keys and indexes, with its document if the file has several. */
export function pathText(source: Source, location: Location): string {
  return formatPath([...inDocument(source, location), ...location.path]) || '.';
}

/** Looks the path up again. It may lead elsewhere, as that of an overridden duplicate key does. */
function caveatOf(source: Source, location: Location, path: Path): string {
  const found = source.locate(path);
  if (found.match !== 'exact') return 'this path has no exact match';
  if (found.value.start.offset !== location.value.start.offset) {
    return `this path leads to ${found.line}:${found.column}`;
  }
  return describeDoubt(found, source.doubt(path));
}

/** The path with names for indexes, and `kind` and `metadata.name` for a document's number. */
function byName(source: Source, location: Location): string {
  const { path, document } = location;
  const textAt = (keys: Path): string | undefined => {
    const value = source.get(keys, { document });
    return typeof value === 'string' && /^[\w][\w./:@-]*$/.test(value) ? value : undefined;
  };
  const steps = path.map((key, at): Segment => {
    const name = typeof key === 'number' ? textAt([...path.slice(0, at + 1), 'name']) : undefined;
    if (name === undefined) return key;
    return /^\d+$/.test(name)
      ? { kind: 'where', condition: `name=${name}` }
      : { kind: 'name', name };
  });
  const numbered = inDocument(source, location);
  const fields = (numbered.length > 0 ? ['kind', 'metadata.name'] : []).flatMap(
    (field): Segment[] => {
      const value = textAt(field);
      return value === undefined ? [] : [{ kind: 'where', condition: `${field}=${value}` }];
    },
  );
  return formatPath([...(fields.length > 0 ? fields : numbered), ...steps]) || '.';
}

/** The path with `[-1]` for each item that is the last of several. */
function fromTheEnd(source: Source, location: Location): string {
  const { path, document } = location;
  const steps = path.map((key, at) => {
    if (typeof key !== 'number' || key === 0) return key;
    return source.locate([...path.slice(0, at), -1], { document }).path[at] === key ? -1 : key;
  });
  return pathText(source, { ...location, path: steps });
}

/** Such as `aws_subnet.a.cidr_block` for `resource.aws_subnet.a[0].cidr_block`. */
function terraformAddress({ path }: Location): string | undefined {
  const block = path.findIndex((key) => typeof key === 'number');
  if (block < 0) return undefined;
  const [type, ...labels] = path.slice(0, block);
  const isAddressed =
    type === 'resource' || type === 'data' ? labels.length === 2 : type === 'module';
  if (!isAddressed) return undefined;
  return formatPath(path.toSpliced(block, 1).slice(type === 'resource' ? 1 : 0));
}

/**
 * The ways to write a location's path. Each is checked against the source, and a shortcut is left
 * out unless it leads to the place alone.
 */
export function spellingsOf(source: Source, location: Location): Spelling[] {
  const spelled = (title: string, path: Path): Spelling => ({
    title,
    text: typeof path === 'string' ? path : JSON.stringify(path),
    caveat: caveatOf(source, location, path),
  });
  const plain = spelled('Keys and indexes', pathText(source, location));
  const shortcuts = [
    spelled('By name', byName(source, location)),
    spelled('From the end', fromTheEnd(source, location)),
    spelled('Terraform address', terraformAddress(location) ?? plain.text),
  ];
  // Unlike pathspan, JSONPath wants quotes around every key that is not a plain word.
  const jsonPath = location.path.map((key) => {
    if (typeof key === 'number') return `[${key}]`;
    return /^[a-z_]\w*$/i.test(key) ? `.${key}` : formatPath([{ kind: 'quoted', name: key }]);
  });
  const tokens = location.path.map((key): Segment => ({ kind: 'token', token: String(key) }));
  const document = inDocument(source, location).map((segment) => formatPath([segment]));
  return [
    plain,
    ...shortcuts.filter(({ text, caveat }) => text !== plain.text && !caveat),
    spelled('JSONPath', `$${jsonPath.join('')}`),
    spelled('JSON Pointer', formatPath(tokens) || '#'),
    spelled('Array', [...document, ...location.path]),
  ];
}
