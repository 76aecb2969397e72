import type { Segment } from '@pathspan/core';

interface ClaimNode<Claim> {
  own?: Claim;
  /** The first claim at or below this node. */
  first?: Claim;
  readonly children: Map<string, ClaimNode<Claim>>;
}

function keyOf(segment: Segment): string {
  if (typeof segment !== 'object') return String(segment);
  if ('token' in segment) return segment.token;
  return 'name' in segment ? segment.name : JSON.stringify(segment);
}

/** The entries that fixes have taken. Two fixes collide if one's entry is or holds the other's. */
export class Claims<Claim extends object> {
  private readonly root: ClaimNode<Claim> = { children: new Map() };

  /** The claim that stands in a path's way, and whether it is for that very path. */
  rival(path: readonly Segment[]): { claim: Claim; same: boolean } | undefined {
    let node: ClaimNode<Claim> | undefined = this.root;
    for (const segment of path) {
      if (node.own) return { claim: node.own, same: false };
      node = node.children.get(keyOf(segment));
      if (!node) return undefined;
    }
    return node.first && { claim: node.first, same: node.own !== undefined };
  }

  add(path: readonly Segment[], claim: Claim): void {
    let node = this.root;
    for (const key of path.map(keyOf)) {
      if (!node.children.has(key)) node.children.set(key, { first: claim, children: new Map() });
      node = node.children.get(key)!;
    }
    node.own = claim;
  }
}
