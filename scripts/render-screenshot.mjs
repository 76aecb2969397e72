// Draws docs/pretty.svg from a real, coloured run of the built command.
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { realHelm } from './real-tools.cjs';

const ROOT = join(import.meta.dirname, '..');
const ARGUMENTS = ['annotate', 'findings/rendered.jsonl', '--trace', 'chart'];

const [FONT_SIZE, CELL_WIDTH, LINE_HEIGHT, MARGIN] = [14, 8.4, 19, 20];
const FONTS = "ui-monospace, Menlo, Consolas, 'DejaVu Sans Mono', monospace";
const [BACKGROUND, FOREGROUND, DIM] = ['#0d1117', '#e6edf3', '#8b949e'];
/** What each ANSI code that the command uses does to the style. */
const CODES = {
  1: { bold: true },
  2: { dim: true },
  22: { bold: false, dim: false },
  31: { color: '#ff7b72' },
  32: { color: '#56d364' },
  33: { color: '#e3b341' },
  36: { color: '#56d4dd' },
  39: { color: undefined },
};

function coloredOutput() {
  const command = [join(ROOT, 'packages/cli/dist/pathspan.cjs'), ...ARGUMENTS];
  const run = spawnSync(process.execPath, [...command, '--output', 'pretty', '--color'], {
    cwd: join(ROOT, 'examples'),
    env: { ...process.env, PATHSPAN_HELM: realHelm() },
    encoding: 'utf8',
  });
  if (!run.stdout) throw new Error(`the command printed nothing; is it built?\n${run.stderr}`);
  return run.stdout.trimEnd();
}

/** The words of a line, each with its column and style. */
function wordsOf(line) {
  const style = {};
  let column = 0;
  return line.split('\x1b').flatMap((piece, index) => {
    const [, code, text] = index === 0 ? [piece, undefined, piece] : /^\[(\d+)m(.*)$/.exec(piece);
    Object.assign(style, CODES[code]);
    const start = column;
    column += text.length;
    return [...text.matchAll(/\S+/g)].map((word) => ({
      ...style,
      text: word[0],
      column: start + word.index,
    }));
  });
}

/** Each word has its own position, so that columns hold in whichever font the viewer has. */
function drawWord({ text, column, bold, dim, color }) {
  const x = (MARGIN + column * CELL_WIDTH).toFixed(1);
  const fill = color ?? (dim ? DIM : undefined);
  const style = (fill ? ` fill="${fill}"` : '') + (bold ? ' font-weight="bold"' : '');
  const escaped = text.replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);
  return `<tspan x="${x}"${style}>${escaped}</tspan>`;
}

const prompt = `\x1b[2m$\x1b[22m pathspan ${ARGUMENTS.join(' ')}`;
const lines = [prompt, ...coloredOutput().split('\n')].map(wordsOf);
const columns = Math.max(...lines.flat().map(({ column, text }) => column + text.length));
const width = Math.ceil(columns * CELL_WIDTH + 2 * MARGIN);
const height = lines.length * LINE_HEIGHT + 2 * MARGIN;
const rows = lines.flatMap((words, index) => {
  const y = MARGIN + FONT_SIZE + index * LINE_HEIGHT;
  return words.length > 0 ? [`<text y="${y}">${words.map(drawWord).join('')}</text>`] : [];
});

writeFileSync(
  join(ROOT, 'docs/pretty.svg'),
  `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="img">
<title>A finding about a rendered chart, which pathspan shows at its line in values.yaml</title>
<rect width="100%" height="100%" rx="8" fill="${BACKGROUND}"/>
<g font-family="${FONTS}" font-size="${FONT_SIZE}" fill="${FOREGROUND}">
${rows.join('\n')}
</g>
</svg>
`,
);
