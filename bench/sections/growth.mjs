import { SHAPES } from '../inputs/shapes.mjs';
import { inWorker } from '../measure.mjs';
import { atMost, megabytes, printTable, times } from '../table.mjs';

export default function growth({ seconds }) {
  printTable(
    'Growth: the cost of ten times the input',
    ['input', 'larger size', 'time', 'memory', 'target'],
    Object.keys(SHAPES).map((name) => {
      const { time, memory, length } = inWorker('growth', name, String(seconds / 2));
      return [
        name,
        megabytes(length),
        times(time),
        times(memory),
        atMost(Math.max(time, memory), 13),
      ];
    }),
  );
}
