import type { Diagnostic } from '../core/source/diagnostic.js';
import { join, resolve } from 'node:path';
import type { ApertiumVersion } from '../core/versions.js';

/** Which modes to compile. */
export interface SourceOptions {
  /** A pair's folder, a `.mode` file or a `.deb` file. The default is the current folder. */
  readonly dir?: string;
  /** Modes of Apertium's data folder, in place of `dir`. */
  readonly installed?: readonly string[];
  /** The default is the modes that are marked for install. */
  readonly modes?: readonly string[];
  /** Selects entries and rules by `v`, `vl`, `vr` and `alt`. */
  readonly variants?: readonly string[];
  /** The default is 3.9 for sources, and for an installed pair the version that it came with. */
  readonly apertium?: ApertiumVersion;
  /** Stops each mode after this stage, such as `tagger`. The artefact is `MODE-until-STAGE`. */
  readonly until?: string;
  /** Lets the commands of the pair's makefile run, where Pairsmith cannot do their work itself. */
  readonly runScripts?: boolean;
  /** Hears of each mode that is marked for install but is not among the default ones. */
  readonly onLeftOut?: (warning: Diagnostic) => void;
}

export interface BuildOptions extends SourceOptions {
  /** Each mode goes into `OUT/MODE/`. The default is `out`. */
  readonly out?: string;
  /** The built-in formats to link. The default is all of them. */
  readonly formats?: readonly string[];
  /** Embeds the tables in `index.mjs`. */
  readonly singleFile?: boolean;
  /** Adds `index.html`, a static page that runs the artefact in the browser. */
  readonly demo?: boolean;
  /** Runs `tsc --strict` on the generated code. */
  readonly typecheck?: boolean;
  /** The cache's folder, or false for none. The default is `OUT/.pairsmith`. */
  readonly cache?: string | false;
  readonly onProgress?: (label: string, fraction?: number) => void;
}

export function outFolderOf({ out = 'out' }: BuildOptions): string {
  return resolve(out);
}

export function cacheFolderOf(options: BuildOptions): string | undefined {
  const { cache = join(outFolderOf(options), '.pairsmith') } = options;
  return cache === false ? undefined : resolve(cache);
}

export interface StageSummary {
  /** Such as `analyser`. */
  readonly role: string;
  /** Apertium's command for the stage, such as `lt-proc -w`. */
  readonly command: string;
  /** The files that fed it, the main one first. */
  readonly sources: readonly string[];
}
