import type { FormatAdapter } from '@pathspan/core';
import { parseStream } from './parse/parse-stream.js';
import { checkSchemaName, schemaNamed } from './parse/tree/schema.js';
import type { Schema, SchemaName } from './parse/tree/schema.js';
import { recognize } from './recognize.js';
import { respellKey } from './respell.js';
import { respellNumber } from './respell-number.js';
import { editor } from './write/editor.js';
import { stringify } from './write/stringify.js';

export interface YamlOptions {
  /** What plain scalars mean. The default is YAML 1.2's `core`, with merge keys. */
  readonly schema?: SchemaName | undefined;
}

/** The adapter for YAML, and for Helm, Go and Jinja templates of it. */
export function yaml(options: YamlOptions = {}): FormatAdapter {
  const { schema: name = 'core' } = options;
  checkSchemaName(name);
  // Made on first use: a bundle may put off loading js-yaml until there is YAML to read.
  let known: Schema | undefined;
  const schema = (): Schema => (known ??= schemaNamed(name));
  return {
    name: 'yaml',
    aliases: ['yml'],
    files: ['*.yaml', '*.yml', '*.sls'].concat(
      ['j2', 'jinja', 'jinja2', 'tpl', 'tmpl', 'gotmpl'].flatMap((template) => [
        `*.yaml.${template}`,
        `*.yml.${template}`,
      ]),
    ),
    parse: (text, { limits }) => parseStream(text, schema(), limits),
    recognize,
    embeddable: true,
    traits: () => ({ severalDocuments: 'separated' }),
    respell: (node, steps, index) =>
      respellKey(schema(), node, steps, index).concat(respellNumber(node, steps, index)),
    stringify,
    editor,
  };
}
