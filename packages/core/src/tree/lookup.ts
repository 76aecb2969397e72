import { checkMemoryForMember } from '../memory/growth.js';
import type { Entry, MappingNode, Node, Span } from './nodes.js';
import { dealias } from './walk.js';

/** Up to this many entries, a scan costs less than an index. */
const SMALL = 24;
/**
 * A larger mapping is scanned this often before it gets an index. An index costs about as much to
 * build, and a `WeakMap` that holds one keeps the whole tree alive through minor collections.
 */
const SCANS = 24;

interface KeyIndex {
  readonly entries: Map<string, Entry>;
  hasMerges: boolean;
  longestKey: number;
}

/** A mapping's index, or how often it has been scanned. */
const indexes = new WeakMap<MappingNode, KeyIndex | number>();

/** `undefined` where the caller should scan. */
function keyIndex(mapping: MappingNode, entries: readonly Entry[]): KeyIndex | undefined {
  if (entries.length <= SMALL) return undefined;
  const known = indexes.get(mapping) ?? 0;
  if (typeof known !== 'number') return known;
  const index = known < SCANS ? undefined : buildIndex(entries);
  indexes.set(mapping, index ?? known + 1);
  return index;
}

function buildIndex(entries: readonly Entry[]): KeyIndex {
  const index: KeyIndex = { entries: new Map(), hasMerges: false, longestKey: 0 };
  for (const entry of entries) {
    checkMemoryForMember(index.entries.size);
    index.entries.set(entry.key, entry);
    index.longestKey = Math.max(index.longestKey, entry.key.length);
    index.hasMerges ||= isMerge(entry);
  }
  return index;
}

/** The last entry with this key that is written in the mapping itself. */
export function findEntry(mapping: MappingNode, key: string): Entry | undefined {
  const { entries } = mapping;
  const index = keyIndex(mapping, entries);
  if (index) return index.entries.get(key);
  for (let i = entries.length - 1; i >= 0; i--) {
    if (entries[i]!.key === key) return entries[i];
  }
  return undefined;
}

function isMerge(entry: Entry): boolean {
  return entry.merge === true;
}

export function hasMerges(mapping: MappingNode): boolean {
  const { entries } = mapping;
  return keyIndex(mapping, entries)?.hasMerges ?? entries.some(isMerge);
}

/** The aliases and merge keys on the way to a lender, innermost first. */
export interface Route {
  readonly span: Span;
  readonly outer: Route | undefined;
}

/** A mapping in which another's keys are looked up: that mapping itself, or one that it merges. */
interface Lender {
  readonly mapping: MappingNode;
  /** `undefined` for the borrowing mapping itself. */
  readonly route: Route | undefined;
}

/** A mapping that another merges, with the aliases, or else the merge key, that bring it. */
interface Loan {
  readonly mapping: MappingNode;
  readonly spans: readonly Span[];
}

const loans = new WeakMap<MappingNode, readonly Loan[]>();

/**
 * What a mapping merges, with the winner last, as a stack takes them. Of two merge keys the later
 * wins, as with any repeated key. Within one list, the earlier mapping wins.
 */
function loansOf(mapping: MappingNode): readonly Loan[] {
  let found = loans.get(mapping);
  if (found) return found;
  found = mapping.entries
    .filter(isMerge)
    .reverse()
    .flatMap(({ keyStart: start, keyEnd: end, value }) => {
      const list = dealias(value);
      const isList = list.kind === 'sequence';
      return (isList ? list.items : [value]).flatMap((written: Node): Loan[] => {
        const lender = dealias(written);
        if (lender.kind !== 'mapping') return [];
        const spans = (isList ? [value, written] : [written]).filter(
          ({ kind }) => kind === 'alias',
        );
        return [{ mapping: lender, spans: spans.length > 0 ? spans : [{ start, end }] }];
      });
    })
    .reverse();
  loans.set(mapping, found);
  return found;
}

/** A mapping, then each that lends it keys, in the order in which they win. Each comes once. */
function* lendersOf(mapping: MappingNode): Generator<Lender> {
  const seen = new Set<MappingNode>();
  const pending: Lender[] = [{ mapping, route: undefined }];
  for (let lender = pending.pop(); lender; lender = pending.pop()) {
    if (seen.has(lender.mapping)) continue;
    seen.add(lender.mapping);
    yield lender;
    for (const loan of loansOf(lender.mapping)) {
      let { route } = lender;
      for (const span of loan.spans) route = { span, outer: route };
      pending.push({ mapping: loan.mapping, route });
    }
  }
}

export interface Member {
  readonly entry: Entry;
  /** How a merged entry got here; `undefined` for the mapping's own. */
  readonly route: Route | undefined;
}

/** The entry that a merge brings for a key that the mapping lacks. */
export function findMerged(
  mapping: MappingNode,
  key: string,
  onLender?: () => void,
): Member | undefined {
  if (!hasMerges(mapping)) return undefined;
  for (const lender of lendersOf(mapping)) {
    if (lender.route) onLender?.();
    const entry = findEntry(lender.mapping, key);
    if (entry) return { entry, route: lender.route };
  }
  return undefined;
}

/** Whether a mapping is small, merges nothing and repeats no key, so that its entries are its members. */
export function hasPlainEntries({ entries }: MappingNode): boolean {
  if (entries.length > SMALL) return false;
  for (let at = 0; at < entries.length; at++) {
    const { key, merge } = entries[at]!;
    if (merge) return false;
    for (let before = 0; before < at; before++) if (entries[before]!.key === key) return false;
  }
  return true;
}

/**
 * The entries that make up a mapping's value: one a key, merges resolved and standing where the
 * first merge key does. `onLent` is called with the size of each merged mapping.
 */
export function membersOf(mapping: MappingNode, onLent?: (count: number) => void): Member[] {
  const { entries } = mapping;
  if (hasPlainEntries(mapping)) return entries.map((entry) => ({ entry, route: undefined }));
  const members = new Map<string, Member>();
  let merged = false;
  for (const entry of entries) {
    checkMemoryForMember(members.size);
    if (!entry.merge) members.set(entry.key, { entry, route: undefined });
    else if (!merged) {
      merged = true;
      for (const { mapping: lender, route } of lendersOf(mapping)) {
        if (!route) continue;
        onLent?.(lender.entries.length + 1);
        for (const { key, merge } of lender.entries) {
          if (merge || members.has(key)) continue;
          members.set(key, { entry: findEntry(lender, key)!, route });
        }
      }
    }
  }
  return [...members.values()];
}

/** No key of the mapping, merged ones included, is longer. */
export function longestKey(mapping: MappingNode): number {
  const longestOwn = (node: MappingNode): number =>
    keyIndex(node, node.entries)?.longestKey ??
    node.entries.reduce((longest, { key }) => Math.max(longest, key.length), 0);
  if (!hasMerges(mapping)) return longestOwn(mapping);
  let longest = 0;
  for (const lender of lendersOf(mapping)) longest = Math.max(longest, longestOwn(lender.mapping));
  return longest;
}
