import { SHAPES } from '../inputs/shapes.mjs';
import { inWorker } from '../measure.mjs';
import { atMost, figure, megabytes, printTable, times } from '../table.mjs';

const LINEAR_BOUND = 13;
/** A table of ten times the keys fits the processor's caches worse, so a bare `Map` is the yardstick. */
const BESIDE_MAP = 1.5;

export default function growth({ seconds }) {
  printTable(
    'Growth: the cost of ten times the input',
    ['input', 'larger size', 'time', "a Map's time", 'memory', 'target'],
    Object.keys(SHAPES).map((name) => {
      const { time, map, memory, length } = inWorker('growth', [name, String(seconds / 2)]);
      const bound = map ? Number(figure(BESIDE_MAP * map)) : LINEAR_BOUND;
      const target = atMost(Math.max(time, memory), bound);
      return [name, megabytes(length), times(time), map ? times(map) : '', times(memory), target];
    }),
  );
}
