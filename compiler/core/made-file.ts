// Files that a makefile makes on the way, such as a filtered lexicon. None of them is on disk: the
// build makes their bytes from a recipe, and readers get those as they get any file's.

import { basename, dirname, join, sep } from 'node:path';
import type { BuildContext } from './context.js';
import { digest } from './digest.js';
import { authorFilesOf, type FileResource, type Recipe, type Resource } from './resource.js';

export interface MadeFile extends FileResource {
  readonly recipe: Recipe;
}

/** `count` lines in a row that come from `path`, which may be made too, from `line` on. */
export interface LineRun {
  /** Absent for lines that come from no file. */
  readonly path?: string;
  readonly line: number;
  readonly count: number;
}

export interface MadeContent {
  readonly content: string | Uint8Array;
  /** Where its lines come from, in order. Without this, a line is sought in the author's files. */
  readonly lines?: readonly LineRun[];
}

export interface MakerContext extends BuildContext {
  /** Makes the made files of `resource`, so that they can be read. No input is made unasked. */
  make(resource: Resource): Promise<void>;
  /** Keeps plain data in the cache on disk. `key` must tell all that the result depends on. */
  stored<Value>(key: string, compute: () => Value | Promise<Value>): Promise<Value>;
}

export type Maker = (file: MadeFile, context: MakerContext) => MadeContent | Promise<MadeContent>;

const MARK = /[/\\]\.made-[0-9a-f]{16}(?=[/\\]|$)/;

/** Equal for equal resources, and short however deep their recipes are. */
export function resourceKey(value: unknown): string {
  return JSON.stringify(value, (key, inner: unknown) => (key === 'recipe' ? undefined : inner));
}

/**
 * The file that `recipe` makes. Its path, `FOLDER/.made-DIGEST/NAME`, is unique for the recipe. The
 * folder, and by default the name, are those of the author's main file.
 */
export function madeFile(recipe: Recipe, name?: string): MadeFile {
  const main = recipe.inputs.flatMap(authorFilesOf).at(0) ?? join(sep, 'text');
  const id = digest(resourceKey([recipe.maker, recipe.inputs, recipe.options])).slice(0, 16);
  return { kind: 'file', path: join(dirname(main), `.made-${id}`, basename(name ?? main)), recipe };
}

export function isMade(resource: Resource): resource is MadeFile {
  return resource.kind === 'file' && resource.recipe !== undefined;
}

export function isMadePath(path: string): boolean {
  return MARK.test(path);
}

/** The path that a file would have among the author's. */
export function plainPath(path: string): string {
  return path.replace(MARK, '');
}

/** Makes one input of a recipe if need be, and gives its path. */
export async function inputPath(input: Resource, context: MakerContext): Promise<string> {
  if (input.kind !== 'file') throw new TypeError(`the result of ${input.kind} has no bytes`);
  await context.make(input);
  return input.path;
}
