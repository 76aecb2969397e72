import type { ChartFile } from '../chart/chart-file.js';
import { goString } from '../template/constants.js';
import { parseTemplate } from '../template/parse-template.js';
import type { Statement, Template } from '../template/syntax.js';
import { instrumentBody } from './instrument-body.js';
import { TPL } from './instrument-expression.js';
import { ARGUMENT, LOG, PRINT_LOG, withLog } from './log-format.js';

/** Something that Helm can run: a file's own text, a `define`, or a string given to `tpl`. */
export interface Routine {
  /** The name of a `define`, or a file's path within its chart. A string has the empty name. */
  readonly name: string;
  readonly body: readonly Statement[];
  /** The whole text that the body's offsets refer to. */
  readonly text: string;
  /** It is missing for a string, and for a `define` inside one. */
  readonly file: ChartFile | undefined;
}

/** The log, made ready for `tpl`, whose older versions look for a template's name in it. */
const TPL_ARGUMENT =
  `(set (set (index . 0) "${ARGUMENT}" (index . 2)) ` +
  `"Template" (dict "Name" "pathspan" "BasePath" "pathspan"))`;

/** Rewrites templates so that they print their log, and remembers the routines by their numbers. */
export class Instrumenter {
  readonly routines: Routine[] = [];
  /** The instrumented form of each string that `tpl` may be given. */
  private readonly strings = new Map<string, string | undefined>();

  /**
   * The text to put in place of a template file, whose path in its chart is `name`. A file that is
   * no template gives `undefined`: either `.helmignore` names it, or the plain render fails too.
   */
  file(file: ChartFile, name: string): string | undefined {
    const template = parseTemplate(file.text);
    if (!template) return undefined;
    const definitions = this.definitions(template, file);
    if (name.endsWith('NOTES.txt') || isBlank(template.body, template.text)) return definitions;
    const body = this.add({ name, body: template.body, text: template.text, file });
    if (/(^|\/)_[^/]*$/.test(name)) return definitions + body;

    // The file prints its log when Helm renders it, and its text when another file includes it.
    const own = `"pathspan.${this.routines.length - 1}"`;
    return (
      `${definitions}{{define ${own}}}${body}{{end}}{{$name := ""}}` +
      `{{if kindIs "map" .}}{{$name = toString (.Template).Name}}{{end}}` +
      `{{if hasSuffix ${goString(`/${name}`)} $name}}` +
      `{{${LOG} := dict}}{{$_ := include ${own} ${withLog('.')}}}kind: Log\nlog: ${PRINT_LOG}` +
      `{{else}}{{template ${own} .}}{{end}}`
    );
  }

  /** Prepares for a string that may be given to `tpl`, and tells whether that changes anything. */
  expect(text: string): boolean {
    if (!text.includes('{{') || this.strings.has(text)) return false;
    const template = parseTemplate(text);
    const instrumented =
      template &&
      this.definitions(template, undefined) +
        this.add({ name: '', body: template.body, text, file: undefined });
    this.strings.set(text, instrumented);
    return instrumented !== undefined;
  }

  /** The text of a further template, which prints the merged values and stands in for `tpl`. */
  prelude(): string {
    const choices = [...this.strings].map(([text, instrumented]) =>
      instrumented
        ? `{{if eq $text ${goString(text)}}}{{$own = ${goString(instrumented)}}}{{end}}`
        : '',
    );
    return (
      `{{define "${TPL}"}}{{$text := index . 1}}{{$own := ""}}{{if contains "{{" $text}}` +
      `${choices.join('')}{{if $own}}{{tpl $own ${TPL_ARGUMENT}}}` +
      `{{else}}{{tpl $text (index . 2)}}{{end}}{{else}}{{replace "<no value>" "" $text}}{{end}}{{end}}` +
      `kind: Log\nlog: {{dict "Values" .Values "Release" .Release|toJson|b64enc}}`
    );
  }

  private add(routine: Routine): string {
    return instrumentBody(routine.body, routine.text, this.routines.push(routine) - 1);
  }

  private definitions({ definitions, text }: Template, file: ChartFile | undefined): string {
    // A blank definition does not replace another of its name, so it has to stay blank.
    const bodyOf = (name: string, body: readonly Statement[]): string =>
      isBlank(body, text)
        ? body.map((one) => (one.kind === 'text' ? text.slice(one.start, one.end) : '')).join('')
        : this.add({ name, body, text, file });
    return definitions
      .map(({ name, body }) => `{{define ${goString(name)}}}${bodyOf(name, body)}{{end}}`)
      .join('');
  }
}

function isBlank(body: readonly Statement[], text: string): boolean {
  return body.every((one) => one.kind === 'text' && text.slice(one.start, one.end).trim() === '');
}
