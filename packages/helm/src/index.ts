export { traceChart } from './trace-chart.js';
export { traceChartValues } from './trace-chart-values.js';
export type { ChartOptions, ChartValuesOptions } from './options.js';
