import type { Argv, ArgumentsCamelCase, InferredOptionTypes } from 'yargs';
import type { BuildOptions, SourceOptions } from '../build/options.js';
import { APERTIUM_VERSIONS, type ApertiumVersion } from '../core/versions.js';

const LIST = { type: 'string', array: true, requiresArg: true } as const;
const TEXT = { type: 'string', requiresArg: true } as const;

export const SOURCE_FLAGS = {
  mode: { ...LIST, describe: 'A mode of the pair; the default is those marked for install' },
  variant: { ...LIST, describe: 'Select entries and rules by v, vl, vr and alt' },
  installed: { ...LIST, describe: "A mode of Apertium's data folder, in place of DIR" },
  apertium: {
    ...TEXT,
    choices: APERTIUM_VERSIONS,
    coerce: (given: ApertiumVersion | ApertiumVersion[]): ApertiumVersion =>
      [given].flat().reverse()[0],
    describe: "Give this Apertium's bytes; the default is 3.9, or an installed pair's own",
  },
  'run-scripts': {
    type: 'boolean',
    describe: "Let the pair's makefile run its own commands; only for a pair that you trust",
  },
} as const;

export const CACHE_FLAGS = {
  'cache-dir': { ...TEXT, describe: "The cache's folder; the default is OUT/.pairsmith" },
  cache: { type: 'boolean', default: true, describe: '--no-cache neither reads nor fills it' },
} as const;

const BUILD_FLAGS = {
  out: { ...TEXT, default: 'out', describe: 'Each mode goes into OUT/MODE/' },
  formats: { ...LIST, describe: 'Link only these built-in formats, such as txt,html' },
  'single-file': { type: 'boolean', describe: 'Embed the tables in index.mjs' },
  demo: { type: 'boolean', describe: 'Add a static page that runs the artefact in the browser' },
  typecheck: { type: 'boolean', describe: 'Run tsc --strict on the generated code' },
  ...CACHE_FLAGS,
} as const;

export type SourceFlags = { dir: string | undefined } & InferredOptionTypes<typeof SOURCE_FLAGS>;
export type CacheFlags = SourceFlags & InferredOptionTypes<typeof CACHE_FLAGS>;
export type BuildFlags = SourceFlags & InferredOptionTypes<typeof BUILD_FLAGS>;

/** For a command declared as `NAME [dir]`. */
export function withSourceFlags(command: Argv): Argv<SourceFlags> {
  return command
    .positional('dir', { type: 'string', describe: "A pair's folder, a .mode file or a .deb file" })
    .options(SOURCE_FLAGS);
}

export function withCacheFlags(command: Argv): Argv<CacheFlags> {
  return withSourceFlags(command).options(CACHE_FLAGS);
}

export function withBuildFlags(command: Argv): Argv<BuildFlags> {
  return withSourceFlags(command).options(BUILD_FLAGS);
}

export function sourceOptions(flags: SourceFlags): SourceOptions {
  const { dir, mode, variant, installed, apertium } = flags;
  return {
    dir,
    modes: mode,
    variants: variant,
    installed,
    apertium,
    runScripts: flags['run-scripts'],
  };
}

export function cachedOptions(flags: ArgumentsCamelCase<CacheFlags>): BuildOptions {
  return { ...sourceOptions(flags), cache: flags.cache && flags.cacheDir };
}

export function buildOptions(flags: ArgumentsCamelCase<BuildFlags>): BuildOptions {
  const { out, singleFile, demo, typecheck } = flags;
  const formats = flags.formats?.flatMap((names) => names.split(','));
  return { ...cachedOptions(flags), out, formats, singleFile, demo, typecheck };
}
