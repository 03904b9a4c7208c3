import { fileResource, type Resource } from './resource.js';

/** A name such as `es-pt_BR.autogen.bin`. A language's own file has it as source and target. */
export interface FileName {
  readonly stem: string;
  readonly source: string;
  readonly target: string;
  readonly ending: string;
}

/** The folder of a pair or a language. */
export interface SourceFolder {
  /** The source with the first of `stems` that has one, and then the first of `endings`. */
  find(stems: readonly string[], endings: readonly string[]): string | undefined;
}

export interface Surroundings {
  readonly pair: SourceFolder;
  language(code: string): SourceFolder;
  /** The path of a file of an installed package, such as `apertium-spa`. */
  installed(packageName: string, name: string): string | undefined;
  /** Another file of the mode. */
  resolve(name: string): Resource;
}

/** How a file of a mode is made, going by the way that Apertium's pairs name their files. */
export type Convention = (name: FileName, around: Surroundings) => Resource | undefined;

/** `pt_BR` and `oc@aran` are varieties of `pt` and `oc`. */
export function withoutVariety(codes: string): string {
  return codes.replace(/[_@][^-.]*/g, '');
}

export function spellings(stem: string): string[] {
  return [stem, withoutVariety(stem)];
}

export function asFile(path: string | undefined): Resource | undefined {
  return path === undefined ? undefined : fileResource(path);
}

/** For a file that is made from the pair's source of the same stem, with one of `endings`. */
export function fromSameStem(...endings: string[]): Convention {
  return ({ stem }, { pair }) => asFile(pair.find(spellings(stem), endings));
}
