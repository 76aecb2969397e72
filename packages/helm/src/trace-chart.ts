import { PathspanError } from '@pathspan/core';
import type { Tracer } from '@pathspan/core';
import { generatedTracer } from '@pathspan/core/adapter';
import { withTemporaryFolder } from '@pathspan/node';
import { RenderedChart } from './answer/rendered-chart.js';
import { Texts } from './answer/texts.js';
import { locatorOf } from './options.js';
import type { ChartOptions } from './options.js';
import { Recorder, RecordingFailure } from './record/record-render.js';
import { findHelm, helmFor } from './render/helm.js';
import type { Helm } from './render/helm.js';
import { plainRender } from './render/plain-render.js';
import { replayRender } from './replay/replay-render.js';
import type { Value } from './replay/value.js';
import { templateStrings } from './values/template-strings.js';
import { readLayers } from './values/values-layers.js';
import type { ValuesLayers } from './values/values-layers.js';

/** A further render is needed only for strings that a template builds and then gives to `tpl`. */
const MOST_RECORDINGS = 3;

const ABSENCE_HINT =
  'the scanner may have seen the chart rendered with another --release, --namespace, --values or --set';

interface Outputs {
  readonly outputs: ReadonlyMap<string, Value>;
  /** Why there are no outputs, if the instrumented copy could not be rendered. */
  readonly failure?: string;
}

/** The text of each template, as the replay of an instrumented render gives it. */
async function replayedOutputs(
  helm: Helm,
  layers: ValuesLayers,
  scratch: string,
): Promise<Outputs> {
  let outputs: Outputs['outputs'] | undefined;
  try {
    const recorder = new Recorder(helm, layers.top, scratch);
    recorder.expect(templateStrings(layers));
    for (let count = 1; ; count++) {
      const replay = replayRender(layers.top, await recorder.record());
      ({ outputs } = replay);
      if (count === MOST_RECORDINGS || !recorder.expect(replay.unloggedStrings)) return { outputs };
    }
  } catch (error) {
    if (!(error instanceof RecordingFailure || error instanceof PathspanError)) throw error;
    return outputs ? { outputs } : { outputs: new Map(), failure: error.message.split('\n')[0]! };
  }
}

function warningsFor(failure: string | undefined, notFollowed: readonly string[]): string[] {
  const effect = 'answers are only the nearest place in the template';
  if (failure)
    return [`The instrumented copy of the chart cannot be rendered, so ${effect}: ${failure}`];
  return notFollowed.map((name) => `The output of ${name} cannot be followed, so its ${effect}.`);
}

/**
 * Renders a chart with the real helm, and answers for what it produces. It rejects with
 * `PROGRAM_FAILED` if helm is missing, or with helm's own error if the chart cannot be rendered.
 */
export async function traceChart(folder: string, options: ChartOptions = {}): Promise<Tracer> {
  const locator = locatorOf(options);
  const program = findHelm(options);
  const layers = readLayers(folder, locator, options);
  const [plain, replayed] = await withTemporaryFolder((scratch) => {
    const helm = helmFor(program, layers.files, options, scratch);
    // Both must have ended before their folder is removed, even if one of them fails.
    return Promise.allSettled([
      plainRender(helm, folder, layers.top, scratch),
      replayedOutputs(helm, layers, scratch),
    ]);
  });
  if (plain.status === 'rejected') throw plain.reason;
  if (replayed.status === 'rejected') throw replayed.reason;

  const generated = locator.parse(plain.value, { format: 'yaml' });
  const { outputs, failure } = replayed.value;
  const chart = new RenderedChart(generated, outputs, layers, new Texts(locator));
  return generatedTracer({
    generated,
    originOf: (document, path) => chart.originOf(document, path),
    warnings: warningsFor(failure, chart.notFollowed),
    absenceHint: ABSENCE_HINT,
  });
}
