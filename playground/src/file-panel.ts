import type { Source } from '@pathspan/core';
import { badge, byId, counted, element, fill, list, placeButton } from './dom.js';
import type { Editor } from './editor.js';
import { explain, FORMATS, locator } from './locator.js';
import { syntaxMarks } from './syntax.js';

/** Where the editor's text came from. */
export interface Origin {
  readonly filename?: string | undefined;
  /** A file's bytes, until its text is edited. They keep the encoding and its warnings. */
  readonly bytes?: Uint8Array | undefined;
}

function describe(source: Source, format: string, { bytes }: Origin): string {
  const { filename, documents, diagnostics, templateActions, encoding, text } = source;
  return [
    filename,
    FORMATS[format] ?? `${FORMATS[source.format] ?? source.format} (detected)`,
    templateActions?.length && 'template',
    bytes && encoding,
    text.includes('\r\n') && 'CRLF',
    documents.length > 1 && counted(documents.length, 'document'),
    diagnostics.length > 0 ? counted(diagnostics.length, 'diagnostic') : 'no diagnostics',
  ]
    .filter(Boolean)
    .join(' · ');
}

/** Parses the text, colours it and lists its diagnostics. Returns nothing if it cannot be read. */
export function showFile(origin: Origin, editor: Editor): Source | undefined {
  const format = byId<HTMLSelectElement>('format').value;
  const { filename, bytes } = origin;
  try {
    const source = locator.parse(bytes ?? editor.text, { filename, format: format || undefined });
    const { diagnostics } = source;
    fill(byId('about'), describe(source, format, origin));
    fill(
      byId('diagnostics'),
      list(diagnostics, ({ range, severity, message }) => [
        placeButton(range.start, editor.goTo),
        badge(severity, severity),
        element('span', '', message),
      ]),
    );
    editor.mark('syntax', syntaxMarks(source));
    editor.mark(
      'diagnostics',
      diagnostics.map(({ range, severity }) => ({ range, className: `fault ${severity}` })),
    );
    return source;
  } catch (error) {
    fill(byId('about'), filename);
    fill(byId('diagnostics'), element('p', 'error', explain(error)));
    editor.mark('syntax', []);
    editor.mark('diagnostics', []);
    return undefined;
  }
}
