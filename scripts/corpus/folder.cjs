const { existsSync } = require('node:fs');
const { resolve } = require('node:path');

const ROOT = resolve(__dirname, '../..');

/** Where `npm run corpus` puts the public files. */
const FETCHED_CORPUS = resolve(ROOT, process.env.PATHSPAN_CORPUS ?? '.corpus');

/** Where to read them: in that folder, else in a copy that several checkouts share. */
const CORPUS =
  process.env.PATHSPAN_CORPUS || existsSync(FETCHED_CORPUS)
    ? FETCHED_CORPUS
    : resolve(ROOT, '../shared/corpus');

module.exports = { CORPUS, FETCHED_CORPUS };
