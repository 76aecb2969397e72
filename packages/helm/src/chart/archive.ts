// Archives are unpacked and packed in memory, so the name of an entry never becomes a path on the disk.
import { posix } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { Header } from 'tar/header';
import { Parser } from 'tar/parse';
import { Pax } from 'tar/pax';

/** Helm refuses a chart that unpacks to more. */
const MOST_BYTES = 100 * 1024 * 1024;
const BLOCK = 512;

/** The files of a packed chart, by their paths within the chart. It throws for a damaged archive. */
export function unpack(archive: Buffer): Map<string, Buffer> {
  const files = new Map<string, Buffer>();
  const parser = new Parser({
    strict: true,
    onReadEntry(entry) {
      const chunks: Buffer[] = [];
      // The first part of a path is the chart's folder.
      const name = posix.normalize(entry.path.replaceAll('\\', '/').replace(/^[^/]*\//, ''));
      const isChartFile = /File$/.test(entry.type) && !/^(\/|\.\.(\/|$))/.test(name);
      entry.on('end', () => isChartFile && files.set(name, Buffer.concat(chunks)));
      entry.on('data', (chunk) => chunks.push(chunk));
    },
  });
  parser.end(gunzipSync(archive, { maxOutputLength: MOST_BYTES }));
  return files;
}

export function pack(files: ReadonlyMap<string, Buffer>): Buffer {
  const blocks = [...files].flatMap(([name, bytes]) => {
    const path = `chart/${name}`;
    const header = new Header({ path, type: 'File', mode: 0o644, size: bytes.length });
    const longName = header.encode() ? [new Pax({ path }).encode()] : [];
    const padding = Buffer.alloc((BLOCK - (bytes.length % BLOCK)) % BLOCK);
    return [...longName, header.block!, bytes, padding];
  });
  return gzipSync(Buffer.concat([...blocks, Buffer.alloc(2 * BLOCK)]), { level: 1 });
}
