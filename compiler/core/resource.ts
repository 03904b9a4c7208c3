/** How a file that a mode names is made. Plain data: it is part of a stage's cache key. */
export type Resource =
  | FileResource
  | CompiledDictionaryResource
  | TrimmedResource
  | AppendedResource
  | ComposedResource
  | TrainedTaggerResource;

/** A source or a compiled file; its first bytes tell which. */
export interface FileResource {
  readonly kind: 'file';
  readonly path: string;
  /** When given, `readXml` drops each element whose `v` or `alt` names none of these. */
  readonly variants?: readonly string[];
  /** Present for a file that the build makes; see `made-file.ts`. */
  readonly recipe?: Recipe;
}

export interface Recipe {
  /** The name of a maker, of a formalism or of the project. */
  readonly maker: string;
  /** The main one first. */
  readonly inputs: readonly Resource[];
  /** Whatever JSON can hold. */
  readonly options?: unknown;
}

/** The values that select a dictionary's entries, by attribute. */
export interface DictionaryVariants {
  readonly v: readonly string[];
  readonly vl: readonly string[];
  readonly vr: readonly string[];
  readonly alt: readonly string[];
}

/**
 * The metadix converters of Catalan, of Spanish, and of their bilingual dictionary. A `lax` one takes
 * a word for a single one despite a blank in an `<i>`, or a `<g>` that holds only text.
 */
export type PrefixRule = `${'plain' | 'doubling r' | 'bilingual'}${'' | ', lax'}`;

/** As by `lt-comp` or `lsx-comp`. */
export interface CompiledDictionaryResource {
  readonly kind: 'lt-comp';
  readonly source: FileResource;
  readonly direction: 'lr' | 'rl';
  readonly variants: DictionaryVariants;
  readonly acx?: FileResource;
  readonly keepBoundaries?: boolean;
  /** Puts the paradigm `prefixes_CLASS` before each word of that class. */
  readonly prefixes?: PrefixRule;
  /** True where nothing reduces `slr` and `srl` to their default before `lt-comp`. */
  readonly allTranslations?: boolean;
}

export interface TrimmedResource {
  readonly kind: 'lt-trim';
  readonly analyser: Resource;
  readonly bilingual: Resource;
  /** The sections to trim, as `--match-section` names them; all when absent. */
  readonly sections?: readonly string[];
}

export interface AppendedResource {
  readonly kind: 'lt-append';
  readonly first: Resource;
  readonly second: Resource;
}

export interface ComposedResource {
  readonly kind: 'lt-compose';
  readonly first: Resource;
  readonly second: Resource;
  readonly inverted: boolean;
  readonly anywhere: boolean;
}

/** A model trained from a tagged corpus during the build. */
export interface TrainedTaggerResource {
  readonly kind: 'train-tagger';
  readonly definition: FileResource;
  readonly corpus: FileResource;
  readonly analyser: Resource;
}

export function fileResource(path: string): FileResource {
  return { kind: 'file', path };
}

/** What `--variant` means: the same names for every attribute. */
export function everyVariant(names: readonly string[]): DictionaryVariants {
  return { v: names, vl: names, vr: names, alt: names };
}

/** The files that a resource's reader reads, made or not, the main one first. */
export function filesOf(resource: Resource): FileResource[] {
  switch (resource.kind) {
    case 'file':
      return [resource];
    case 'lt-comp':
      return resource.acx === undefined ? [resource.source] : [resource.source, resource.acx];
    case 'lt-trim':
      return [...filesOf(resource.analyser), ...filesOf(resource.bilingual)];
    case 'lt-append':
    case 'lt-compose':
      return [...filesOf(resource.first), ...filesOf(resource.second)];
    case 'train-tagger':
      return [resource.definition, resource.corpus, ...filesOf(resource.analyser)];
  }
}

/** The paths of the files on disk that a resource comes from, each once, the main one first. */
export function authorFilesOf(resource: Resource): string[] {
  const seen = new Set<string>();
  const visit = ({ path, recipe }: FileResource): string[] => {
    if (seen.has(path)) return [];
    seen.add(path);
    return recipe === undefined ? [path] : recipe.inputs.flatMap(filesOf).flatMap(visit);
  };
  return filesOf(resource).flatMap(visit);
}

export function dictionaryResource(
  path: string,
  direction: 'lr' | 'rl',
): CompiledDictionaryResource {
  return { kind: 'lt-comp', source: fileResource(path), direction, variants: everyVariant([]) };
}

/** The resource with `names` as the variants of every source in it. */
export function withVariants(resource: Resource, names: readonly string[]): Resource {
  const select = (inner: Resource): Resource => withVariants(inner, names);
  switch (resource.kind) {
    case 'file':
      return { ...resource, variants: names };
    case 'lt-comp':
      return { ...resource, variants: everyVariant(names) };
    case 'lt-trim':
      return {
        ...resource,
        analyser: select(resource.analyser),
        bilingual: select(resource.bilingual),
      };
    case 'lt-append':
    case 'lt-compose':
      return { ...resource, first: select(resource.first), second: select(resource.second) };
    case 'train-tagger':
      return { ...resource, analyser: select(resource.analyser) };
  }
}
