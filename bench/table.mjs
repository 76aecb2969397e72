export function figure(number) {
  return number >= 100 ? number.toFixed(0) : number.toPrecision(number >= 10 ? 3 : 2);
}

export const megabytes = (bytes) => `${figure(bytes / 1e6)} MB`;
export const times = (ratio) => `${figure(ratio)} ×`;

export const atLeast = (ratio, floor) => `≥ ${floor}: ${ratio >= floor ? 'met' : 'MISSED'}`;
export const atMost = (ratio, bound) => `≤ ${bound}: ${ratio <= bound ? 'met' : 'MISSED'}`;

/** Prints a Markdown table under a title. */
export function printTable(title, header, rows) {
  const widths = header.map((_, column) =>
    Math.max(3, ...[header, ...rows].map((row) => row[column].length)),
  );
  const line = (cells) =>
    `| ${cells.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |`;
  const rule = widths.map((width) => '-'.repeat(width));
  console.log(`\n${title}\n\n${[header, rule, ...rows].map(line).join('\n')}`);
}
