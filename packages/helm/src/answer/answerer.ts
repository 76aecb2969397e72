import type { TrailStep } from '@pathspan/core';
import type { Origin } from '@pathspan/core/adapter';
import type { Chart } from '../chart/read-chart.js';
import { textOf } from '../replay/value.js';
import type { Site, Value } from '../replay/value.js';
import { anchorOf } from '../values/anchor.js';
import type { ValuesLayers, Written } from '../values/values-layers.js';
import { winningStatement } from '../values/winning-statement.js';
import { placeOfDependency } from './archived.js';
import type { Follower } from './follow.js';
import { LOST } from './lead.js';
import type { Lead, Print } from './lead.js';
import { placeInString, placeInText, placeOfEntry, placeOfSite } from './place.js';
import type { Place } from './place.js';

/** A checksum is computed from a whole manifest, whose parts would bury the trail. */
const MOST_PARTS = 8;
const MOST_PARTS_VISITED = 64;

interface Step {
  readonly place: Place;
  readonly role: string;
}

/** The place where a lead ends. For a value from `--set`, that is the line which uses it. */
interface End {
  readonly place: Place | undefined;
  readonly isAssigned?: boolean;
  /** The entry of a values file that repeats the value through an alias. */
  readonly alias?: Place | undefined;
}

/** The answer as the tracer's interface has it. */
export function originAt(place: Place, steps: readonly Step[] = []): Origin {
  const { file, source, doubt } = place;
  const location = doubt ? { ...place.location, match: 'nearest' as const } : place.location;
  const trail = steps.map(({ place: { file, source, location }, role }): TrailStep => {
    const range = { start: (location.key ?? location.value).start, end: location.value.end };
    return { file: file.name, source, range, role };
  });
  return { file: file.name, source, location, trail, note: doubt };
}

const isSameLine = (a: Place, b: Place): boolean =>
  a.file.name === b.file.name && a.location.line === b.location.line;

/** The index of the innermost action that printed a value in the template that read it, or -1. */
const readerAmong = (prints: readonly Print[], readAt: Site | undefined): number =>
  prints.findLastIndex(({ site }) => site.routine === readAt?.routine);

/** The code that uses a value. That is the action which prints it, rather than a `with` above. */
function useOf({ prints, readAt }: Lead): Site | undefined {
  const print = prints[readerAmong(prints, readAt)]?.site;
  const isReadThere = print && readAt && print.start <= readAt.start && readAt.end <= print.end;
  return isReadThere ? readAt : (print ?? readAt);
}

/** Turns leads into places in files, with their trails. */
export class Answerer {
  private readonly layers: ValuesLayers;
  private readonly follower: Follower;
  private readonly statements = new Map<Value['origin'], Written | 'assigned' | undefined>();

  constructor(layers: ValuesLayers, follower: Follower) {
    this.layers = layers;
    this.follower = follower;
  }

  /** `chart` is the one whose template printed the manifest. A lead may end nowhere. */
  answer(lead: Lead, chart: Chart): Origin | undefined {
    const { place, isAssigned, alias } = this.endOf(lead);
    if (!place) return undefined;
    const parts = this.partsOf(lead);
    const answer = place.file.archive ? this.outsideArchive(place, parts, chart) : place;
    const own: Step[] = isAssigned ? [{ place: answer, role: 'given with --set to' }] : [];
    if (alias) own.push({ place: alias, role: 'repeated by' });
    const prints = this.printsOf(lead).filter(
      (step, index, all) => !isSameLine(step.place, all[index - 1]?.place ?? answer),
    );
    const steps = [
      ...own,
      ...parts.filter((step) => step.place.location !== answer.location),
      ...prints,
    ];
    const shown = steps.filter((step) => !step.place.file.archive);
    const doubt = answer.doubt ?? lead.doubt;
    const byAssignment =
      isAssigned && place.file.archive ? 'the value is given with --set' : undefined;
    return originAt({ ...answer, doubt: byAssignment ?? doubt }, shown);
  }

  /** For what an archive computes: the user's value that goes into it, or else the dependency. */
  private outsideArchive(place: Place, parts: readonly Step[], chart: Chart): Place {
    const dependency = placeOfDependency(place.file, chart);
    const part = parts.find((one) => !one.place.file.archive && one.place.source.format !== 'text');
    if (!part) return dependency;
    return { ...part.place, doubt: `this is a part of the value; ${dependency.doubt}` };
  }

  private endOf(lead: Lead): End {
    const { site, value, part } = lead;
    if (site) return { place: placeOfSite(site, lead.valueSite) };
    const origin = value?.origin;
    if (origin?.kind === 'file') {
      const { file } = origin;
      const lineEnd = file.text.search(/\r?\n|$/);
      return { place: placeInText(file, file.lines, part ?? { start: 0, end: lineEnd }) };
    }
    if (origin?.kind === 'metadata') {
      const { metadata, dependency } = origin.chart;
      const isAlias = origin.path[0] === 'name' && dependency?.fields.alias;
      if (isAlias) return { place: placeOfEntry(dependency.file, [...dependency.path, 'alias']) };
      return { place: placeOfEntry(metadata, origin.path) };
    }
    const statement = origin && this.statementOf(origin);
    if (typeof statement === 'object') {
      const entry = { ...statement, source: statement.file.yaml };
      const anchor = anchorOf(entry.source, entry.location);
      const whole = anchor ? { ...entry, location: anchor } : entry;
      const place = part ? placeInString(whole, textOf(value!), part) : whole;
      return { place, alias: anchor && entry };
    }

    const read = statement === 'assigned' ? useOf(lead) : lead.readAt;
    const use = this.placeOf(read ?? lead.prints.at(-1)?.site);
    const isCertain = statement === 'assigned' || origin?.kind === 'helm';
    const place = use && (isCertain ? use : { ...use, doubt: LOST });
    return { place, isAssigned: statement === 'assigned' };
  }

  private statementOf(origin: Value['origin']): Written | 'assigned' | undefined {
    if (origin.kind !== 'values') return undefined;
    if (!this.statements.has(origin)) {
      this.statements.set(origin, winningStatement(this.layers, origin.path, origin.merged));
    }
    return this.statements.get(origin);
  }

  private placeOf(site: Site | undefined): Place | undefined {
    return site && this.endOf(this.follower.at(site)).place;
  }

  /** The values from outside of the templates that a computed value is made from. */
  private partsOf({ parts = [] }: Lead): Step[] {
    const steps: Step[] = [];
    const pending = parts.toReversed();
    for (let visited = 0; visited < MOST_PARTS_VISITED && steps.length < MOST_PARTS; visited++) {
      const value = pending.pop();
      if (!value) break;
      const lead = this.follower.follow(value);
      pending.push(...(lead.parts ?? []).slice(0, MOST_PARTS_VISITED).reverse());
      if (!lead.value || lead.value.origin.kind === 'helm' || lead.value.data === '') continue;
      const { place, isAssigned } = this.endOf(lead);
      if (!place || (!isAssigned && steps.some((step) => isSameLine(step.place, place)))) continue;
      steps.push({ place, role: isAssigned ? 'partly given with --set to' : 'made from' });
    }
    return steps;
  }

  /**
   * The actions that printed a value, innermost first. They start in the template that read it,
   * because a helper that prints whatever it is given says nothing about this value.
   */
  private printsOf({ prints, readAt, value }: Lead): Step[] {
    const reader = value ? readerAmong(prints, readAt) : -1;
    const outwards = prints.slice(0, reader < 0 ? undefined : reader + 1).reverse();
    return outwards.flatMap(({ site, includes }, index) => {
      const place = this.placeOf(site);
      const role = includes && !(value && index === 0) ? 'included by' : 'printed by';
      return place ? [{ place, role }] : [];
    });
  }
}
