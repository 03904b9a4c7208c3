import { build } from '../../compiler/index.js';
import { folderWith } from '../support/files.js';
import { tinyPair } from '../support/tiny-pair.js';

let built: Promise<string> | undefined;

/** The tiny pair's artefact, built once. Do not change it. */
export function tinyArtefact() {
  return (built ??= build({ dir: tinyPair(), out: folderWith() }).then(([{ folder }]) => folder));
}
