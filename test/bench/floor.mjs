// The least that any translator must do: split the text into words, look each up, and write it.

import { readFileSync, writeFileSync } from 'node:fs';

const known = new Map();

function lookUp(word) {
  let translation = known.get(word);
  if (translation === undefined) known.set(word, (translation = word.toUpperCase()));
  return translation;
}

writeFileSync(1, readFileSync(0, 'utf8').replace(/\p{L}+/gu, lookUp));
