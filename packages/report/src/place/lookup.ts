import { parsePath } from '@pathspan/core';
import type { Doubt, Location, Path, Segment, Source } from '@pathspan/core';
import { UNTOLD } from '../finding.js';
import type { Finding, Resource } from '../finding.js';
import { describeMiss } from './describe-miss.js';
import { findMistyped } from './mistyped.js';
import type { Target } from './placement.js';
import { choosePath } from './readings.js';
import { ResourceIndex } from './resources.js';
import type { Declared } from './resources.js';

/** For one file. In a mapping of many similar keys a suggestion takes milliseconds. */
const MOST_SUGGESTIONS = 50;

/** Where a finding's path leads in one source. */
export interface Found {
  readonly location: Location;
  readonly target: Target;
  /** Which step is missing, as a note says it; `''` for an exact match. */
  readonly miss: string;
  readonly doubt: Doubt | undefined;
  /** The path's places in all the objects that fit the finding's resource, if several do. */
  readonly twins?: readonly Location[] | undefined;
}

/** What tells one finding from another that is about the same resource. */
export function identityOf({ resource, path, message, rule }: Finding): string {
  return JSON.stringify([resource, path, message, rule]);
}

/** How many steps at the start of a path only choose a document, by its number or by conditions. */
export function countChoosers(steps: readonly Segment[]): number {
  const end = steps.findIndex(
    (step) => typeof step !== 'object' || (step.kind !== 'where' && step.kind !== 'document'),
  );
  return end < 0 ? steps.length : end;
}

/** Follows the paths of findings in one source. */
export class Lookup {
  private readonly source: Source;
  private index: ResourceIndex | undefined;
  private misses = 0;
  /** By path. One that names no document costs a search of them all, and tools repeat theirs. */
  private readonly searched = new Map<string, Found>();
  /** For each distinct finding about a resource: the places that fit, and how often it has come. */
  private readonly fits = new Map<string, { places: Found[]; seen: number }>();

  constructor(source: Source) {
    this.source = source;
  }

  get resources(): ResourceIndex {
    return (this.index ??= new ResourceIndex(this.source));
  }

  /** For a finding that names no resource. */
  atPath(finding: Finding): Found {
    const { path, readings, hasLabels, document } = finding;
    if (document !== undefined || this.source.documents.length < 2) {
      return this.below(finding, { document, prefix: [] });
    }
    const key = JSON.stringify([path, readings, hasLabels]);
    if (!this.searched.has(key)) this.searched.set(key, this.below(finding, { prefix: [] }));
    return this.searched.get(key)!;
  }

  /** Whether a path chooses a document that exists, or the source has only one. */
  namesDocument({ path, document }: Target): boolean {
    const steps = parsePath(path);
    const choosers = steps.slice(0, countChoosers(steps));
    if (choosers.length === 0 && document === undefined) return this.source.documents.length === 1;
    return this.source.locate(choosers, { document }).match === 'exact';
  }

  /** `undefined` if the source has no such resource. */
  inResource(finding: Finding, resource: Resource): Found | undefined {
    const key = identityOf(finding);
    if (!this.fits.has(key)) this.fits.set(key, { places: this.among(finding, resource), seen: 0 });
    const fit = this.fits.get(key)!;
    // A finding that comes again is about the next of the objects that share its name.
    return fit.places[fit.seen++ % fit.places.length];
  }

  /** Follows the finding's path from an object of the source. */
  below(
    finding: Finding,
    { document, prefix }: Pick<Declared, 'prefix'> & { readonly document?: number | undefined },
  ): Found {
    const { source } = this;
    const whole = (path: Path): Path =>
      prefix.length > 0 ? [...prefix, ...parsePath(path)] : path;
    const locate = (path: Path): Location => source.locate(whole(path), { document });
    const choice =
      finding.foundType === undefined
        ? choosePath(finding, (path) => locate(path).match === 'exact')
        : findMistyped(source.get(prefix, { document }), finding.path ?? '', finding.foundType);
    const path = whole(choice.path);
    const location = locate(choice.path);
    const suggests = location.match !== 'exact' && this.misses++ < MOST_SUGGESTIONS;
    const miss = describeMiss(location, suggests ? source.suggest(path, { document }) : undefined);
    const others = choice.rivals
      .map(locate)
      .filter(({ value }) => value.start.offset !== location.value.start.offset);
    const doubt: Doubt | undefined =
      others.length > 0 ? { reason: 'tie', others } : source.doubt(path, { document });
    return { location, target: { path, document }, miss, doubt };
  }

  private among(finding: Finding, resource: Resource): Found[] {
    const all = this.resources.find(resource).map((one) => this.below(finding, one));
    const exact = all.filter(({ location }) => location.match === 'exact');
    // Only where the tool leaves out a part of the name does the path tell the objects apart.
    const isPartial = resource.namespace === undefined || resource.name === UNTOLD;
    const places = isPartial && exact.length > 0 ? exact : all;
    if (places.length < 2) return places;
    const twins = places.map(({ location }) => location);
    return places.map((found) => ({ ...found, twins }));
  }
}
