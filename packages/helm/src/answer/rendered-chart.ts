import type { Location, Node, PathKey, Source } from '@pathspan/core';
import type { Origin } from '@pathspan/core/adapter';
import { templateNamed } from '../chart/read-chart.js';
import type { Chart } from '../chart/read-chart.js';
import { manifestsIn } from '../render/manifests.js';
import type { Manifest } from '../render/manifests.js';
import { firstIndex } from '../replay/ink.js';
import type { Value } from '../replay/value.js';
import { anchorOf } from '../values/anchor.js';
import type { ValuesLayers } from '../values/values-layers.js';
import { Answerer, originAt } from './answerer.js';
import { placeOfDependency } from './archived.js';
import { Follower } from './follow.js';
import type { Lead } from './lead.js';
import { pairDocuments } from './pair-documents.js';
import type { Counterpart } from './pair-documents.js';
import { placeOfEntry } from './place.js';
import { entrySpans } from './texts.js';
import type { Texts } from './texts.js';

const NOT_FOLLOWED =
  'this is only the nearest place in the template, whose output could not be followed';
const DIFFERS = 'the value differs from one render to the next, so its origin is not certain';

/** A document of a template's replayed text. */
interface Replayed extends Pick<Counterpart, 'isSame'> {
  readonly output: Value;
  readonly text: string;
  /** How much of the output's ink comes before it. */
  readonly inkBefore: number;
}

const isCollection = (value: unknown): boolean => typeof value === 'object' && value !== null;

/** Answers for the entries of the real render, with the help of the replayed one. */
export class RenderedChart {
  private readonly generated: Source;
  private readonly outputs: ReadonlyMap<string, Value>;
  private readonly top: Chart;
  private readonly texts: Texts;
  private readonly follower: Follower;
  private readonly answerer: Answerer;
  private readonly manifests: readonly Manifest[];
  private readonly replayed = new Map<Manifest, Replayed | undefined>();

  constructor(
    generated: Source,
    outputs: ReadonlyMap<string, Value>,
    layers: ValuesLayers,
    texts: Texts,
  ) {
    this.generated = generated;
    this.outputs = outputs;
    this.top = layers.top;
    this.texts = texts;
    this.follower = new Follower(texts);
    this.answerer = new Answerer(layers, this.follower);
    this.manifests = manifestsIn(generated.text);
  }

  /** The templates that printed something, and whose text the replay does not have. */
  get notFollowed(): string[] {
    const names = new Set(this.manifests.map(({ template }) => template));
    return [...names].filter((name) => !this.outputs.has(name));
  }

  originOf(document: number, path: readonly PathKey[]): Origin {
    const root: Node | undefined = this.generated.documents[document];
    const manifest =
      root && this.manifests[firstIndex(this.manifests, ({ end }) => end >= root.end)];
    if (!manifest) {
      return originAt({
        ...placeOfEntry(this.top.metadata, ['name']),
        doubt: 'the chart renders nothing',
      });
    }
    const { chart, path: name } = templateNamed(this.top, manifest.template);
    const entry = this.generated.locate(path, { document });
    const lead = this.leadFor(manifest, anchorOf(this.generated, entry) ?? entry);
    const answer = lead && this.answerer.answer(lead, chart);
    if (answer) return answer;
    const file = chart.file(name) ?? chart.metadata;
    if (file.archive) return originAt(placeOfDependency(file, chart));
    const location = file.yaml.locate(path);
    return originAt({
      file,
      source: file.yaml,
      location: { ...location, missing: '' },
      doubt: NOT_FOLLOWED,
    });
  }

  private leadFor(manifest: Manifest, location: Location): Lead | undefined {
    if (!this.replayed.has(manifest)) this.pairManifestsOf(manifest.template);
    const replayed = this.replayed.get(manifest);
    if (!replayed) return undefined;
    const { output, text, inkBefore, isSame } = replayed;
    const { path, document } = location;
    const real = this.generated.get(path, { document });
    const follow = (source: string, place: Location, by: number): Lead => {
      const spans = entrySpans(source, place, isCollection(real));
      return this.follower.entry(output, this.follower.inInk(source, spans, by));
    };
    if (isSame) {
      const { start } = this.texts.ink(this.generated.text).toInk(manifest);
      return follow(this.generated.text, location, inkBefore - start);
    }

    const source = this.texts.yaml(text);
    const place = source.locate(path, { document: 0 });
    if (place.match !== 'exact') return undefined;
    const lead = follow(text, place, inkBefore);
    const again = source.get(path, { document: 0 });
    const agrees = isCollection(real) ? isCollection(again) : real === again;
    // A line that computes a password or a checksum is the answer, whatever comes of it.
    return agrees || lead.parts ? lead : { ...lead, doubt: DIFFERS };
  }

  /** Finds the document of the replay that stands for each manifest of a template. */
  private pairManifestsOf(template: string): void {
    const output = this.outputs.get(template);
    if (!output) return;
    const whole = output.data as string;
    const manifests = this.manifests.filter((one) => one.template === template);
    const real = manifests.map(({ start, end }) => this.generated.text.slice(start, end));
    pairDocuments(real, whole, this.texts).forEach((counterpart, index) => {
      const replayed = counterpart && {
        output,
        text: whole.slice(counterpart.span.start, counterpart.span.end),
        inkBefore: this.texts.ink(whole).toInk(counterpart.span).start,
        isSame: counterpart.isSame,
      };
      this.replayed.set(manifests[index]!, replayed);
    });
  }
}
