import { resolve } from 'node:path';
import { isFile } from '../build/file-store.js';
import { CompileError, type Place } from '../source/diagnostic.js';
import type { Configuration, FileRecipe } from './configuration-schema.js';
import { resolveByConvention } from './conventions.js';
import { circularSource, invalidConfiguration, noSource } from './diagnostics.js';
import type { PairFolder } from './pair-folder.js';
import { dictionaryResource, fileResource, withVariants, type Resource } from './resource.js';

/** What a makefile says of a file, if anything. */
export type MakeRules = (name: string) => Resource | undefined;

/** The `pairsmith.json` line that would say how `name` is made. */
export function configurationHint(name: string, source = 'SOURCE'): string {
  const direction = /(autogen|revautosep)\.bin$/.test(name) ? 'rl' : 'lr';
  const isDictionary = /auto(?!lex)[^.]*\.bin$/.test(name);
  const recipe = isDictionary
    ? `{ "source": "${source}", "direction": "${direction}" }`
    : `"${source}"`;
  return `"files": { ${JSON.stringify(name)}: ${recipe} }`;
}

/**
 * Tells how each file that a mode names is made: by the configuration, else by the makefile, else
 * by the conventions, else not at all because it is there.
 */
export class Resolver {
  private readonly open: string[] = [];

  constructor(
    private readonly pair: PairFolder,
    private readonly configuration: Configuration,
    private readonly makeRules: MakeRules,
  ) {}

  resolve(name: string, place: Place): Resource {
    if (this.open.includes(name)) {
      throw new CompileError(circularSource(place, [...this.open, name]));
    }
    this.open.push(name);
    try {
      const resource = this.configured(name, place) ?? this.unconfigured(name, place);
      if (resource !== undefined) return resource;
      throw new CompileError(noSource(place, name, configurationHint(name)));
    } finally {
      this.open.pop();
    }
  }

  /** What the configuration says of a file, if anything. */
  configured(name: string, place: Place): Resource | undefined {
    const { files = {} } = this.configuration;
    if (!Object.hasOwn(files, name)) return undefined;
    const recipe = typeof files[name] === 'string' ? { source: files[name] } : files[name];
    const made = this.follow(recipe, name, place);
    const selected = recipe.variants === undefined ? made : withVariants(made, recipe.variants);
    if (recipe.trim === undefined) return selected;
    return { kind: 'lt-trim', analyser: selected, bilingual: this.resolve(recipe.trim, place) };
  }

  private follow(recipe: FileRecipe, name: string, place: Place): Resource {
    const { source, direction, acx, corpus, analyser } = recipe;
    const path = (file: string): string => resolve(this.pair.path, file);
    if (direction !== undefined) {
      const dictionary = dictionaryResource(path(source), direction);
      return acx === undefined ? dictionary : { ...dictionary, acx: fileResource(path(acx)) };
    }
    if (corpus !== undefined && analyser !== undefined) {
      const [definition, tagged] = [source, corpus].map((file) => fileResource(path(file)));
      const analysis = this.resolve(analyser, place);
      return { kind: 'train-tagger', definition, corpus: tagged, analyser: analysis };
    }
    if ((acx ?? corpus ?? analyser) !== undefined) {
      const cause = `for ${name}, "acx" needs "direction", and "corpus" and "analyser" each other`;
      throw new CompileError(invalidConfiguration(place, cause));
    }
    const isThere = source === name || isFile(path(source));
    return isThere ? fileResource(path(source)) : this.resolve(source, place);
  }

  private unconfigured(name: string, place: Place): Resource | undefined {
    const path = resolve(this.pair.path, name);
    const present = isFile(path) ? fileResource(path) : undefined;
    const conventional = (): Resource | undefined =>
      resolveByConvention(name, {
        pair: this.pair,
        language: (code) => this.pair.language(code, this.configuration.languages),
        resolve: (other) => this.resolve(other, place),
      });
    // A compiled file that lies beside its source may be stale.
    const isCompiled = name.endsWith('.bin');
    return this.makeRules(name) ?? (isCompiled ? undefined : present) ?? conventional() ?? present;
  }
}
