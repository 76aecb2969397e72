import { isValueObject } from '@pathspan/core';
import type { Chart } from '../chart/read-chart.js';
import type { Recording } from '../record/record-render.js';
import { fromJson, UNKNOWN } from './value.js';
import type { Mapping, Origin, Value } from './value.js';

const HELM: Origin = { kind: 'helm' };

export const givenByHelm = (json: unknown): Value => fromJson(json, () => HELM);
const mappingOf = (entries: Readonly<Record<string, Value>>): Value => ({
  data: new Map(Object.entries(entries)),
  origin: HELM,
});

/** The keys of Chart.yaml whose values are strings, and so are empty rather than nil when missing. */
const TEXT_FIELDS = 'name version appVersion apiVersion description home icon kubeVersion type';
const OTHER_FIELDS = 'annotations keywords sources';

/** `.Chart`, whose fields are the keys of Chart.yaml with a capital letter. */
function metadataOf(chart: Chart): Value {
  const { yaml } = chart.metadata;
  const written = yaml.values()[0] ?? null;
  const fields: Record<string, Value> = { Maintainers: UNKNOWN, Dependencies: UNKNOWN };
  for (const key of `${TEXT_FIELDS} ${OTHER_FIELDS}`.split(' ')) {
    const name = key === 'apiVersion' ? 'APIVersion' : key[0]!.toUpperCase() + key.slice(1);
    const json = isValueObject(written) ? written[key] : undefined;
    const isText = !OTHER_FIELDS.includes(key);
    if (json === undefined || json === null) fields[name] = givenByHelm(isText ? '' : null);
    else {
      const content = key === 'name' ? chart.name : typeof json === 'number' ? String(json) : json;
      fields[name] = fromJson(content, (path) => ({
        kind: 'metadata',
        chart,
        path: [key, ...path],
      }));
    }
  }
  return mappingOf({ ...fields, IsRoot: givenByHelm(!chart.parent) });
}

/** The object that each chart's templates start with as their dot. */
export function contextsOf(top: Chart, recording: Recording): Map<Chart, Value> {
  const contexts = new Map<Chart, Value>();
  const release = givenByHelm(recording.release);

  function add(chart: Chart, values: Value): Value {
    const subcharts = chart.subcharts.map((subchart) => {
      const own = values.data instanceof Map ? values.data.get(subchart.name) : undefined;
      return [subchart.name, add(subchart, own ?? givenByHelm({}))] as const;
    });
    const context = mappingOf({
      Values: values,
      Release: release,
      Chart: metadataOf(chart),
      Subcharts: { data: new Map(subcharts) satisfies Mapping, origin: HELM },
      Capabilities: UNKNOWN,
      Files: UNKNOWN,
    });
    contexts.set(chart, context);
    return context;
  }

  add(
    top,
    fromJson(recording.values, (path, merged) => ({ kind: 'values', path, merged })),
  );
  return contexts;
}
