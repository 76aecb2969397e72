const HEADER = /^[\w-]+(?: +"[^"]*"){1,8}$/;
const ITEM = /^([^]*)\[(0|[1-9]\d{0,6})\]$/;

/** The keys that a Terraform node's key stands for: it keeps quotes, as in `dynamic "ingress"`. */
export function terraformWords(key: string): string[] {
  if (!key.endsWith('"')) return [key];
  if (key.length > 1 && key.startsWith('"')) return [key.slice(1, -1)];
  if (!HEADER.test(key)) return [key];
  return key.match(/"[^"]*"|[\w-]+/g)!.flatMap(terraformWords);
}

/** The list and index that `ports[0]` names. An item of the root or of another item has no name. */
export function splitItemKey(key: string): { name: string; index: number } | undefined {
  const [, name, index] = ITEM.exec(key) ?? [];
  return name === undefined ? undefined : { name, index: Number(index) };
}
