// Holds the parser to hcl2json, for the tests and the fuzz run.
import { isDeepStrictEqual } from 'node:util';
import { parse as hcl2json } from '@cdktf/hcl2json';
import type { Location, PathKey, Source } from '@pathspan/core';
import { errorsOf, parse } from './support.js';

type Place = { path: PathKey[]; value: unknown };

function placesIn(root: unknown): Place[] {
  const places: Place[] = [{ path: [], value: root }];
  for (const { path, value } of places) {
    if (typeof value !== 'object' || value === null) continue;
    for (const [key, member] of Object.entries(value)) {
      places.push({ path: [...path, Array.isArray(value) ? Number(key) : key], value: member });
    }
  }
  return places.slice(1);
}

/** Allows for the differences that the README lists: big integers, line ends, `$${`. */
function isSameScalar(ours: unknown, theirs: unknown) {
  if (typeof ours === 'bigint') return Number(ours) === theirs;
  if (typeof ours !== 'string' || typeof theirs !== 'string') return ours === theirs;
  return [ours, ours.replace(/([$%])\{/g, '$1$1{')].some(
    (spelling) => spelling.replaceAll('\r\n', '\n') === theirs.replaceAll('\r\n', '\n'),
  );
}

/** What stands at a location fits the last step of its path. */
function hasRightText({ text }: Source, { path }: Place, location: Location) {
  const { key, value, line, column } = location;
  const lines = text.slice(0, (key ?? value).start.offset).split('\n');
  if (!key) return line === lines.length && column === lines.at(-1).length + 1;
  const written = text.slice(key.start.offset, key.end.offset);
  const last = String(path.at(-1));
  if (/^"?[a-z_][\w-]*"?$/i.test(written) && written.replaceAll('"', '') !== last) return false;
  // A label lies inside its block, and points at the header.
  const point = value.start.offset <= key.start.offset ? value.start : key.start;
  const between = text.slice(key.end.offset, value.start.offset).replace(/\/\*[^]*?\*\//g, '');
  const isAdjacent = point === value.start || /^\s*[=:]\s*$/.test(between);
  return isAdjacent && line === point.line && column === point.column;
}

/** Writes a number over each scalar that we located; hcl2json must show it at that very path. */
async function misplacedScalars(source: Source, places: Place[]) {
  const scalars = places
    .filter(({ value }) => typeof value !== 'object' || value === null)
    .map(({ path }) => ({ path, range: source.locate(path).value }))
    .sort((a, b) => a.range.start.offset - b.range.start.offset);
  let text = '';
  let at = 0;
  for (const [index, { range }] of scalars.entries()) {
    text += `${source.text.slice(at, range.start.offset)}${1e6 + index}`;
    at = range.end.offset;
  }
  const stamped = await hcl2json('stamped.tf', text + source.text.slice(at)).catch(() => undefined);
  return scalars
    .filter(({ path }, index) => path.reduce((at, key) => at?.[key], stamped) !== 1e6 + index)
    .map(({ path }) => `${JSON.stringify(path)} has the wrong span`);
}

/** Compares validity, values and the place of every path of hcl2json's output. */
export async function compare(text: string) {
  const source = parse(text);
  const [error] = errorsOf(source);
  const theirs = await hcl2json('main.tf', text).catch((reason: Error) => reason.message);
  if (typeof theirs === 'string') {
    return { valid: false, paths: 0, faults: error ? [] : [`only hcl2json refuses: ${theirs}`] };
  }
  if (error) return { valid: true, paths: 0, faults: [`only we refuse: ${error.message}`] };

  const places = placesIn(theirs);
  const faults: string[] = [];
  const names = (all: Place[]) => all.map(({ path }) => JSON.stringify(path)).sort();
  if (!isDeepStrictEqual(names(placesIn(source.values()[0])), names(places))) {
    return { valid: true, paths: 0, faults: [`the paths differ from ${JSON.stringify(theirs)}`] };
  }
  for (const place of places) {
    const { path, value } = place;
    const location = source.locate(path);
    if (location.match !== 'exact' || !hasRightText(source, place, location)) {
      faults.push(`${JSON.stringify(path)} is not at its text`);
    } else if (typeof value !== 'object' && !isSameScalar(source.get(path), value)) {
      const ours = JSON.stringify(String(source.get(path)));
      faults.push(`${JSON.stringify(path)} is ${ours}, not ${JSON.stringify(value)}`);
    }
  }
  faults.push(...(await misplacedScalars(source, places)));
  return { valid: true, paths: places.length, faults };
}
