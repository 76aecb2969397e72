import { isValueObject, PathspanError } from '@pathspan/core';
import type { Value, ValueObject } from '@pathspan/core';
import { pointerKeys, resolveAddress } from './addresses.js';
import { asMeant, dialectDefinedBy, draftAt } from './drafts.js';
import type { Dialect } from './drafts.js';
import { metaSchemaAt } from './meta-schemas.js';

/** A schema as a file or a response holds it. */
export interface SchemaDocument {
  readonly schema: Value;
  /** The absolute URL that it was read from. References start from it unless it has an `$id`. */
  readonly address: string;
  /** What messages call it. The default is `address`. */
  readonly name?: string | undefined;
}

/**
 * Gives the document at an absolute address without a fragment, for a reference in `from`. It may
 * throw an error that says why there is none.
 */
export type LoadSchema = (address: string, from: SchemaDocument) => SchemaDocument | undefined;

/** A document's root, or a part of it with an `$id` of its own. */
export interface Resource {
  readonly root: Value;
  readonly base: string;
  readonly dialect: Dialect;
  readonly document: SchemaDocument;
  readonly anchors: Map<string, ValueObject>;
  /** By `$dynamicAnchor`. A `$recursiveAnchor` has the empty name. */
  readonly dynamicAnchors: Map<string, ValueObject>;
}

export interface Target {
  readonly schema: Value;
  readonly resource: Resource;
}

/** Keywords whose value is a schema or a list of them. */
const HOLD_SCHEMAS = new Set(
  `not if then else allOf anyOf oneOf items prefixItems additionalItems unevaluatedItems contains
  additionalProperties unevaluatedProperties propertyNames contentSchema`.split(/\s+/),
);
/** Keywords whose value maps names to schemas. */
const NAME_SCHEMAS = new Set(
  '$defs definitions properties patternProperties dependencies dependentSchemas'.split(' '),
);
/** Keywords whose value is data, in which an `$id` means nothing. */
const HOLD_DATA = new Set(['const', 'enum', 'default', 'examples', 'example']);

export function nameOf({ name, address }: SchemaDocument): string {
  return name ?? address;
}

function idOf(schema: ValueObject, dialect: Dialect, isRoot: boolean): string | undefined {
  // Many published schemas have `$id` beside `$ref` at the root, and rely on it.
  if (dialect.refStandsAlone && schema.$ref !== undefined && !isRoot) return undefined;
  const id = dialect.hasPlainId ? (schema.id ?? schema.$id) : schema.$id;
  return typeof id === 'string' ? id : undefined;
}

/** Knows the documents of one schema, and finds what a reference means. */
export class Registry {
  private readonly resources = new Map<string, Resource>();
  private readonly owners = new Map<Value, Resource>();
  /** Values under unknown keywords. They are searched for an `$id` only if nothing else has it. */
  private readonly unsearched: Target[] = [];

  constructor(private readonly load: LoadSchema | undefined) {}

  /** `dialect` applies if the document names none. */
  add(document: SchemaDocument, dialect: Dialect): Resource {
    const { schema, address } = document;
    const known = this.owners.get(schema);
    const resource = known ?? this.open(schema, { base: address, dialect, document }, true);
    if (!this.resources.has(address)) this.resources.set(address, resource);
    if (!known) this.index(schema, resource);
    return resource;
  }

  /** The resource of a subschema that stands in `outer`. */
  ownerOf(schema: Value, outer: Resource): Resource {
    return this.owners.get(schema) ?? outer;
  }

  resolve(reference: string, from: Resource): Target {
    const address = resolveAddress(reference, from.base, from.document.address);
    const resource = address && this.resourceAt(address.document, from);
    const target = resource && this.inside(resource, address.fragment);
    if (target) return target;
    const named = resource ? `${nameOf(resource.document)}#${address.fragment}` : reference;
    throw new PathspanError('INVALID_ARGUMENT', `the reference ${named} leads to nothing`);
  }

  private resourceAt(address: string, from: Resource): Resource | undefined {
    // Two files may claim one `$id`. A reference within either still means that file.
    if (address === from.base) return from;
    if (!this.resources.has(address)) this.searchUnknownKeywords();
    const known = this.resources.get(address);
    if (known) return known;
    const document = this.read(address, from.document);
    const resource = document && this.add(document, from.dialect);
    if (resource) this.resources.set(address, resource);
    return resource;
  }

  private read(address: string, from: SchemaDocument): SchemaDocument | undefined {
    const schema = metaSchemaAt(address);
    return schema ? { schema, address } : this.load?.(address, from);
  }

  private inside(start: Resource, fragment: string): Target | undefined {
    if (fragment !== '' && !fragment.startsWith('/')) {
      if (!start.anchors.has(fragment)) this.searchUnknownKeywords();
      const schema = start.anchors.get(fragment);
      return schema && { schema, resource: start };
    }
    let [schema, resource] = [start.root, start];
    for (const key of pointerKeys(fragment)) {
      if (typeof schema !== 'object' || !schema || !Object.hasOwn(schema, key)) return undefined;
      schema = (schema as ValueObject)[key]!;
      resource = this.ownerOf(schema, resource);
    }
    return { schema, resource };
  }

  private declaredDialect(schema: ValueObject, from: SchemaDocument): Dialect | undefined {
    if (typeof schema.$schema !== 'string') return undefined;
    const draft = draftAt(schema.$schema);
    const address = resolveAddress(schema.$schema, from.address);
    if (draft || !address) return draft && asMeant(draft, schema);
    try {
      return dialectDefinedBy(this.read(address.document, from)?.schema);
    } catch {
      // A schema can be applied without its meta-schema, which is often not at hand.
      return undefined;
    }
  }

  private open(
    root: Value,
    outer: Pick<Resource, 'base' | 'dialect' | 'document'>,
    isRoot: boolean,
  ): Resource {
    const { document } = outer;
    const schema = isValueObject(root) ? root : {};
    const dialect = this.declaredDialect(schema, document) ?? outer.dialect;
    const id = idOf(schema, dialect, isRoot) ?? '';
    const base = resolveAddress(id, outer.base)?.document ?? outer.base;
    const resource: Resource = {
      root,
      base,
      dialect,
      document,
      anchors: new Map(),
      dynamicAnchors: new Map(),
    };
    if (!this.resources.has(base)) this.resources.set(base, resource);
    return resource;
  }

  private index(schema: Value, outer: Resource): void {
    if (Array.isArray(schema)) return schema.forEach((item) => this.index(item, outer));
    if (!isValueObject(schema) || this.owners.has(schema)) return;
    const id = resolveAddress(idOf(schema, outer.dialect, false) ?? '', outer.base);
    const isResource = schema !== outer.root && id !== undefined && id.document !== outer.base;
    const resource = isResource ? this.open(schema, outer, false) : outer;
    this.owners.set(schema, resource);
    if (id?.fragment) resource.anchors.set(id.fragment, schema);
    noteAnchors(schema, resource);

    for (const keyword of Object.keys(schema)) {
      const value = schema[keyword]!;
      if (typeof value !== 'object' || value === null || HOLD_DATA.has(keyword)) continue;
      if (HOLD_SCHEMAS.has(keyword)) this.index(value, resource);
      else if (NAME_SCHEMAS.has(keyword)) this.index(Object.values(value), resource);
      else if (isValueObject(value)) this.unsearched.push({ schema: value, resource });
    }
  }

  private searchUnknownKeywords(): void {
    for (let next; (next = this.unsearched.pop());) this.index(next.schema, next.resource);
  }
}

function noteAnchors(schema: ValueObject, resource: Resource): void {
  const { anchors, dynamicAnchors, dialect } = resource;
  const { $anchor, $dynamicAnchor, $recursiveAnchor } = schema;
  // Schemas of older drafts use `$anchor` too, and a reference to it can mean nothing else.
  if (typeof $anchor === 'string') anchors.set($anchor, schema);
  if (typeof $dynamicAnchor === 'string' && dialect.keywords.has('$dynamicAnchor')) {
    anchors.set($dynamicAnchor, schema);
    dynamicAnchors.set($dynamicAnchor, schema);
  }
  const isRecursive = $recursiveAnchor === true && dialect.keywords.has('$recursiveAnchor');
  if (isRecursive && schema === resource.root) dynamicAnchors.set('', schema);
}
