import { dequal } from 'dequal';
import type { BuildContext } from '../../../core/context.js';
import { authorFilesOf, everyVariant, filesOf } from '../../../core/resource.js';
import type { CompiledDictionaryResource, FileResource, Resource } from '../../../core/resource.js';
import { looksLikeXml } from '../../../core/source/decode.js';
import { CompileError, type Diagnostic } from '../../../core/source/diagnostic.js';
import { isListingFile, unpackListing } from '../hfst/listing-file.js';
import { isStepFile } from '../hfst/step.js';
import { checkDictionary } from './check.js';
import { appendDictionary } from './combine/append.js';
import { composeDictionaries } from './combine/compose.js';
import { trimAnalyser } from './combine/trim.js';
import { Compilation } from './compile.js';
import type { CompileOptions } from './compile/plan.js';
import type { CompiledDictionary } from './compiled.js';
import { notADictionary, nothingInCommon, sectionReplaced } from './diagnostics.js';
import { importDictionary } from './import.js';
import type { Dictionary, Direction } from './model.js';
import { readDictionary } from './read.js';
import { readEquivalents } from './source/acx.js';
import { looksLikeAtt, readAtt } from './source/att.js';
import { readListing } from './source/att-listing.js';
import { withPrefixes } from './source/prefixes.js';

export interface LoadOptions {
  /** For a source that is named as a plain file; left to right by default. */
  readonly direction?: Direction;
  /** Keeps the translations that `slr` and `srl` mark as other than the default. */
  readonly allTranslations?: boolean;
}

/** The transducers that a resource stands for, built once until one of its files changes. */
export function loadDictionary(
  resource: Resource,
  context: BuildContext,
  options: LoadOptions = {},
): CompiledDictionary {
  const recipe = resource.kind === 'file' ? recipeFor(resource, options) : resource;
  const allTranslations = options.allTranslations ?? false;
  const key = `dictionary ${JSON.stringify([recipe, allTranslations])}`;
  return context.memo(key, () =>
    recipe.kind === 'lt-comp'
      ? compileFile(recipe, allTranslations, key, context)
      : combine(recipe, context),
  );
}

/** The model of a dictionary's source, read once for all its directions and variants. */
export function loadDictionarySource(path: string, context: BuildContext): Dictionary {
  const key = `dictionary source ${path}`;
  return context.memo(key, () => {
    const history = context.retained<{ last?: Dictionary }>(key, () => ({})) ?? {};
    const source = context.readSource(path);
    const faults: Diagnostic[] = [];
    const dictionary = readDictionary(source, (fault) => faults.push(fault), history.last);
    for (const fault of faults) context.report(fault);
    if (faults.length === 0) history.last = dictionary;
    return dictionary;
  });
}

function recipeFor(source: FileResource, options: LoadOptions): CompiledDictionaryResource {
  const direction = options.direction ?? 'lr';
  return { kind: 'lt-comp', source, direction, variants: everyVariant([]) };
}

function compileFile(
  recipe: CompiledDictionaryResource,
  allTranslations: boolean,
  key: string,
  context: BuildContext,
): CompiledDictionary {
  const { source, direction, variants, acx, keepBoundaries } = recipe;
  const { path } = source;
  const bytes = context.readBytes(path);
  if (isStepFile(source) && isListingFile(bytes)) {
    return readListing(unpackListing(bytes), direction, authorFilesOf(source).at(0) ?? path);
  }
  if (looksLikeAtt(bytes)) return readAtt(context.readSource(path), direction);
  if (!looksLikeXml(bytes) && !/\.((meta)?dix|lsx)$/.test(path))
    return importDictionary(bytes, path);

  context.progress(`compiling ${context.readSource(path).name}`);
  const written = loadDictionarySource(path, context);
  const dictionary = recipe.prefixes ? withPrefixes(written, recipe.prefixes) : written;
  const equivalents = acx && direction === 'lr' ? readEquivalents(context.readXml(acx)) : undefined;
  const options: CompileOptions = {
    direction,
    variants,
    filter: source.variants,
    allTranslations: allTranslations || recipe.allTranslations,
    keepBoundaries,
    equivalents,
  };
  const history = context.retained<{ last?: Compilation }>(key, () => ({})) ?? {};
  const { last } = history;
  history.last = undefined;
  const isUpdated = last && dequal(last.options, options) && last.update(dictionary);
  history.last = isUpdated ? last : new Compilation(dictionary, options);
  for (const warning of history.last.diagnostics) context.report(warning);
  context.stopOnErrors();
  if (context.linting) context.memo(`dictionary lint ${path}`, () => lint(path, context));
  return history.last.result();
}

function lint(path: string, context: BuildContext): void {
  for (const warning of checkDictionary(loadDictionarySource(path, context)))
    context.report(warning);
}

function combine(
  recipe: Exclude<Resource, FileResource | CompiledDictionaryResource>,
  context: BuildContext,
): CompiledDictionary {
  if (recipe.kind === 'train-tagger') throw new CompileError(notADictionary(pathOf(recipe)));
  const inputs =
    recipe.kind === 'lt-trim' ? [recipe.analyser, recipe.bilingual] : [recipe.first, recipe.second];
  const [first, second] = inputs.map((input) => loadDictionary(input, context));
  const [path, otherPath] = inputs.map(pathOf);
  if (recipe.kind === 'lt-append') {
    return appendDictionary(first, second, (name) =>
      context.report(sectionReplaced(otherPath, name)),
    );
  }
  const [operation, result] =
    recipe.kind === 'lt-trim'
      ? ['trimming', trimAnalyser(first, second, path, recipe.sections)]
      : ['composing', composeDictionaries(first, second, path, recipe)];
  if (result.sections.length > 0) return result;
  throw new CompileError(nothingInCommon(path, operation, otherPath));
}

function pathOf(resource: Resource): string {
  return filesOf(resource)[0].path;
}
