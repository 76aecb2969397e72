import type { Location, Node, PathKey, Source, Span } from '@pathspan/core';
import type { Origin } from '@pathspan/core/adapter';
import { templateNamed } from '../chart/read-chart.js';
import type { Chart } from '../chart/read-chart.js';
import { documentsIn, manifestsIn } from '../render/manifests.js';
import type { Manifest } from '../render/manifests.js';
import { firstIndex, inkOf } from '../replay/ink.js';
import type { Value } from '../replay/value.js';
import { anchorOf } from '../values/anchor.js';
import type { ValuesLayers } from '../values/values-layers.js';
import { Answerer, originAt } from './answerer.js';
import { placeOfDependency } from './archived.js';
import { Follower } from './follow.js';
import type { Lead } from './lead.js';
import { placeOfEntry } from './place.js';
import { entrySpans } from './texts.js';
import type { Texts } from './texts.js';

const NOT_FOLLOWED =
  'this is only the nearest place in the template, whose output could not be followed';
const DIFFERS = 'the value differs from one render to the next, so its origin is not certain';

/** A document of a template's replayed text. */
interface Replayed {
  readonly output: Value;
  readonly text: string;
  /** How much of the output's ink comes before it. */
  readonly inkBefore: number;
  /** It has the ink of the real document, so that every place in one is a place in the other. */
  readonly isSame: boolean;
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
    if (!this.replayed.has(manifest)) this.replayed.set(manifest, this.replayedFor(manifest));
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

  /** The document of the replay that stands for a manifest. Random values make the two differ. */
  private replayedFor(manifest: Manifest): Replayed | undefined {
    const output = this.outputs.get(manifest.template);
    if (!output) return undefined;
    const whole = output.data as string;
    const realText = (one: Span): string => this.generated.text.slice(one.start, one.end);
    const textOf = ({ start, end }: Span): string => whole.slice(start, end);
    const siblings = this.manifests.filter(({ template }) => template === manifest.template);
    const documents = documentsIn(whole);

    /** Helm keeps the order of documents that are alike, so the nth of them is the nth again. */
    const alike = (likeness: (text: string) => string): Span | undefined => {
      const own = likeness(realText(manifest));
      const real = siblings.filter((one) => likeness(realText(one)) === own);
      const again = documents.filter((one) => likeness(textOf(one)) === own);
      return real.length === again.length ? again[real.indexOf(manifest)] : undefined;
    };
    const kindOf = (text: string): string =>
      JSON.stringify(this.texts.yaml(text).get(['kind'], { document: 0 }) ?? null);
    const same = alike(inkOf);
    const span = same ?? alike(kindOf);
    if (!span) return undefined;
    const inkBefore = this.texts.ink(whole).toInk(span).start;
    return { output, text: textOf(span), inkBefore, isSame: same !== undefined };
  }
}
