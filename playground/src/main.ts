import type { Source } from '@pathspan/core';
import { TOOLS } from '@pathspan/report';
import { showCursor } from './cursor-panel.js';
import { button, byId, fill } from './dom.js';
import { Editor, type Place } from './editor.js';
import { EXAMPLES, type Example } from './examples.js';
import { acceptFiles } from './file-input.js';
import { showFile, type Origin } from './file-panel.js';
import { chooseSubject, showFindings } from './findings-panel.js';
import { FORMATS } from './locator.js';
import { showPath } from './path-panel.js';

/** A text longer than this is parsed only when typing pauses. */
const LONG_TEXT = 50_000;
const PAUSE_MS = 250;

const exampleField = byId<HTMLSelectElement>('example');
const formatField = byId<HTMLSelectElement>('format');
const subjectField = byId<HTMLSelectElement>('subject');
const pathField = byId<HTMLInputElement>('path');
const findingsField = byId<HTMLTextAreaElement>('findings');

let origin: Origin = {};
let source: Source | undefined;
let example: Example | undefined;
/** The timer of a parse that is due. Until it fires, `source` is behind the editor's text. */
let due: number | undefined;

const editor = new Editor(byId('editor'), {
  onEdit(isNew) {
    // A text pasted over the old one must not be read in the format of the old one's name.
    origin = isNew ? {} : { filename: origin.filename };
    if (isNew) leaveExample();
    clearTimeout(due);
    due = setTimeout(refresh, (source?.text.length ?? 0) > LONG_TEXT ? PAUSE_MS : 0);
  },
  onCursor() {
    if (due === undefined) showCursor(source, editor);
  },
});

function refresh(): void {
  clearTimeout(due);
  due = undefined;
  fill(byId('refusal'));
  source = showFile(origin, editor);
  showPath(source, editor);
  showCursor(source, editor);
  showFindings(source, editor);
}

function followPath(): void {
  const location = showPath(source, editor);
  if (location) editor.reveal(location);
}

function load(text: string, from: Origin, cursor?: Place): void {
  origin = from;
  formatField.value = '';
  chooseSubject(undefined);
  editor.load(text, cursor);
  refresh();
  editor.reveal({ line: 1, column: 1 });
  followPath();
}

function findingsText({ findings }: Example): string {
  return findings.map((finding) => JSON.stringify(finding)).join('\n');
}

/** Clears what the example put into the fields, and keeps what the user did. */
function leaveExample(): void {
  if (!example) return;
  if (findingsField.value === findingsText(example)) findingsField.value = '';
  if (Object.values(example.paths).includes(pathField.value)) pathField.value = '';
  example = undefined;
  exampleField.value = '';
  fill(byId('tries'));
}

function openExample(chosen: Example | undefined): void {
  leaveExample();
  if (!chosen) return load('', {});
  example = chosen;
  exampleField.value = chosen.title;
  findingsField.value = findingsText(chosen);
  pathField.value = Object.values(chosen.paths)[0] ?? '';
  const tries = Object.entries(chosen.paths).map(([title, path]) =>
    button(title, () => {
      pathField.value = path;
      followPath();
    }),
  );
  fill(byId('tries'), ...tries);
  load(chosen.text, { filename: chosen.filename }, chosen.cursor);
}

exampleField.append(
  ...EXAMPLES.map(({ title }) => new Option(title)),
  new Option('Your own text', ''),
);
formatField.append(
  new Option('Detect', ''),
  ...Object.entries(FORMATS).map(([name, title]) => new Option(title, name)),
);
fill(byId('tools'), `Paste the output of any of these: ${TOOLS.join(', ')}.`);

exampleField.addEventListener('change', () =>
  openExample(EXAMPLES.find(({ title }) => title === exampleField.value)),
);
formatField.addEventListener('change', refresh);
pathField.addEventListener('input', followPath);
findingsField.addEventListener('input', () => showFindings(source, editor));
subjectField.addEventListener('change', () => {
  chooseSubject(subjectField.value);
  showFindings(source, editor);
});
acceptFiles((text, from) => {
  leaveExample();
  load(text, from);
});

openExample(EXAMPLES[0]);
