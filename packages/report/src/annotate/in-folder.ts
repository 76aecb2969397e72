import type { Finding } from '../finding.js';
import { fullPath } from '../fix/full-path.js';
import { describeMiss } from '../place/describe-miss.js';
import { headRange } from '../place/head-range.js';
import type { Placement } from '../place/placement.js';
import type { FolderMatch } from './options.js';

/** How many steps name a resource: `resource`, its type and its name. */
const RESOURCE_STEPS = 3;

/** A finding's place in the file that a folder led to. */
export function inFolder(finding: Finding, { source, location }: FolderMatch): Placement {
  const { match, path, document } = location;
  // A fix may add only inside a resource. What a module's call lacks may lie in the absent module.
  const isEditable = match === 'exact' || (path[0] !== 'module' && path.length >= RESOURCE_STEPS);
  const asked = finding.fix && isEditable ? finding.path : undefined;
  return {
    finding,
    location,
    range: headRange(location, source),
    note: describeMiss(location) || undefined,
    target: asked === undefined ? undefined : { path: fullPath(asked, location), document },
  };
}
