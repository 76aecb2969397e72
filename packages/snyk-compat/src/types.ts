export enum CloudConfigFileTypes {
  YAML = 1,
  JSON = 2,
  TF = 3,
}

/** An empty document has no tree, so the numbers may have gaps. */
export interface MapsDocIdToTree {
  [docId: number]: FileStructureTree;
}

export interface FileStructureTree {
  nodes: FileStructureNode[];
}

export interface FileStructureNode {
  /** In YAML and JSON a list has no node of its own: its items are `ports[0]`, `ports[1]`. */
  key: string;
  lineLocation: LineLocation;
  /** The members of a collection, or the text of any other value. */
  values: FileStructureNode[] | string;
}

/**
 * `line` counts from 1. The other two count from 0 and depend on the format: in YAML they are the
 * key's offsets into the file, in JSON the columns of the value's first token, and in Terraform 0
 * and the length of the trimmed line.
 */
export interface LineLocation {
  line: number;
  columnStart: number;
  columnEnd: number;
}
