import { resolve } from 'node:path';
import { isFile, type Host } from '../core/host/host.js';
import { CompileError, type Place } from '../core/source/diagnostic.js';
import type { FileRecipe } from './configuration-schema.js';
import { invalidConfiguration, notInstalled } from './diagnostics.js';
import { installedFile } from './installed.js';
import {
  dictionaryResource,
  fileResource,
  withVariants,
  type FileResource,
  type Resource,
} from '../core/resource.js';

interface Surroundings {
  readonly folder: string;
  readonly place: Place;
  readonly host: Host;
  /** Another file that is made. */
  resolve(name: string): Resource;
}

/** The `pairsmith.json` line that would say how `name` is made. */
export function configurationHint(name: string, source = 'SOURCE'): string {
  const direction = /(autogen|revautose.)\.bin$/.test(name) ? 'rl' : 'lr';
  const isDictionary = /auto(?!lex)[^.]*\.bin$/.test(name) && !source.endsWith('.bin');
  const quoted = JSON.stringify(source);
  const recipe = isDictionary ? `{ "source": ${quoted}, "direction": "${direction}" }` : quoted;
  return `"files": { ${JSON.stringify(name)}: ${recipe} }`;
}

function installed(packageName: string, name: string, { place, host }: Surroundings): FileResource {
  const path = installedFile(packageName, name, host);
  if (path !== undefined) return fileResource(path);
  throw new CompileError(notInstalled(place, name, packageName, host.dataFolders.join(' or ')));
}

function compiled(name: string, recipe: FileRecipe, around: Surroundings): Resource {
  if (recipe.package !== undefined) return installed(recipe.package, recipe.source, around);
  const { direction, acx, corpus, analyser } = recipe;
  const file = (path: string): FileResource => fileResource(resolve(around.folder, path));
  const isThere = recipe.source === name || isFile(around.host, file(recipe.source).path);
  const source = isThere ? file(recipe.source) : around.resolve(recipe.source);
  if (source.kind === 'file' && direction !== undefined) {
    return {
      ...dictionaryResource(source.path, direction),
      source,
      ...(acx && { acx: file(acx) }),
    };
  }
  if (source.kind === 'file' && corpus !== undefined && analyser !== undefined) {
    return {
      kind: 'train-tagger',
      definition: source,
      corpus: file(corpus),
      analyser: around.resolve(analyser),
    };
  }
  if ((direction ?? acx ?? corpus ?? analyser) === undefined) return source;
  const cause = `for ${name}, "direction" needs a source, "acx" a direction, and "corpus" an analyser`;
  throw new CompileError(invalidConfiguration(around.place, cause));
}

/** What an entry of the configuration's `files` stands for. */
export function followRecipe(
  name: string,
  entry: string | FileRecipe,
  around: Surroundings,
): Resource {
  const recipe = typeof entry === 'string' ? { source: entry } : entry;
  const made = compiled(name, recipe, around);
  const analyser = recipe.variants === undefined ? made : withVariants(made, recipe.variants);
  if (recipe.trim === undefined) return analyser;
  return { kind: 'lt-trim', analyser, bilingual: around.resolve(recipe.trim) };
}
