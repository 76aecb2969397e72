import { formatPath, parsePath } from '@pathspan/core';
import type { Segment } from '@pathspan/core';
import type { Finding, Reading } from '../finding.js';
import { readErrorTree } from './go-schema-errors.js';
import { reportFailure, requireFile } from './reader.js';
import type { ReadContext, ToolReader } from './reader.js';

interface ValuesError {
  readonly path: readonly Segment[];
  readonly message: string;
}

const HEADER =
  /values don't meet the specifications of the schema\(s\) in the following chart\(s\):\n/;
/** A chart's name, and the list of its errors. */
const SECTION = /(\S+):\n((?: *- .*(?:\n|$))+)/gy;
/** Up to Helm 3.17, this stands before the errors of the branch that fits best. */
const UNION = /^Must validate (at least one|one and only one|all the) schema/;

/** The older form: `- image.tag: Invalid type. Expected: string, given: integer`. */
function readDotted(list: string): ValuesError[] {
  const errors = Array.from(list.matchAll(/^- (.+?): (.*)/gm), ([, field, message]) => {
    const unexpected = /^Additional property (.*) is not allowed$/.exec(message!)?.slice(1) ?? [];
    // Core joins the steps again where a key has dots of its own.
    return {
      path: [...(field === '(root)' ? [] : field!.split('.')), ...unexpected],
      message: message!,
    };
  });
  return errors.filter(({ path, message }, at) => {
    const next = errors[at + 1]?.path;
    return !UNION.test(message) || !next || path.some((step, index) => step !== next[index]);
  });
}

function readErrors(list: string): ValuesError[] {
  if (!list.startsWith("- at '")) return readDotted(list);
  return readErrorTree(list).map(({ pointer, message }) => ({ path: parsePath(pointer), message }));
}

/**
 * Where a values file has an entry of a chart. Helm does not say whether a chart is the root or how
 * deep it lies, but it lists the root first. A global may be set above the chart.
 */
function readingsIn(path: readonly Segment[], chart: string, mayBeRoot: boolean): Reading[] {
  const isGlobal = /^\/?global\b/.test(formatPath(path.slice(0, 1)));
  const isAtTop = (mayBeRoot || isGlobal) && path.length > 0;
  return [
    { path: [chart, ...path] },
    ...(isAtTop ? [{ path, rival: !isGlobal }] : []),
    {
      path: [{ kind: 'any' }, chart, ...path],
      given: [{ kind: 'any' }, chart, ...path.slice(0, 1)],
    },
    { path: [chart, ...path], given: mayBeRoot ? [chart] : [] },
  ];
}

function readSection(
  chart: string,
  list: string,
  isFirst: boolean,
  context: ReadContext,
): Finding[] {
  return readErrors(list).map(({ path, message }) => ({
    file: requireFile(context, "Helm's error"),
    chart,
    path,
    readings: readingsIn(path, chart, isFirst),
    message,
    rule: 'helm/values-schema',
  }));
}

export const helm: ToolReader = {
  shape: "the text in which helm reports that values do not meet a chart's schema",
  readText(text, context) {
    const [before, ...reports] = text.split(HEADER);
    if (reports.length === 0 && !/^==> Linting /m.test(text)) return undefined;
    // `helm lint` lists the root chart's errors a second time, under values.yaml.
    const other = /^\[ERROR\] (?!values\.yaml: - |templates\/: $).*/m.exec(
      [before, ...reports].join('\n'),
    );
    const findings = reports.flatMap((report) =>
      [...report.matchAll(SECTION)].flatMap(([, chart, list], at) =>
        readSection(chart!, list!, at === 0, context),
      ),
    );
    const failure = other ?? (findings.length === 0 ? /^(\[ERROR\]|Error\b).*/m.exec(text) : null);
    if (failure) reportFailure('helm', failure[0], context);
    return findings;
  },
};
