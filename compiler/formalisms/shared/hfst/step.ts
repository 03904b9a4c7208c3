import type { Side } from '../../../automata/fst/operations.js';
import { isMade, type MadeFile, madeFile } from '../../../core/made-file.js';
import type { FileResource, Resource } from '../../../core/resource.js';

export const MAKER = 'hfst';

export interface TwolOptions {
  /** Lets a `<=` rule give way to one whose context lies within its own. */
  readonly resolvesLeft?: boolean;
  /** Makes each `=>` rule hold alone, even where another has the same centre. */
  readonly keepsRightApart?: boolean;
}

/** A step that reads text. */
export type SourceStep =
  | LexiconStep
  | { readonly name: 'twol'; readonly options: TwolOptions }
  | { readonly name: 'regex'; readonly byLine: boolean; readonly unites: boolean }
  | { readonly name: 'att'; readonly epsilon?: string; readonly unites: boolean }
  | StringsStep;

export interface LexiconStep {
  readonly name: 'lexc' | 'lexd';
  /** The lines that hold this text are left out. */
  readonly without?: string;
  /** As under `hfst-lexc --Werror`. */
  readonly isStrict?: boolean;
}

export interface StringsStep {
  readonly name: 'strings';
  readonly epsilon: string;
  readonly hasSpaces: boolean;
  readonly hasPairs: boolean;
  readonly unites: boolean;
}

/** Its second input, if any, lists pairs of labels, or is the transducer for the label `from`. */
export interface SubstituteStep {
  readonly name: 'substitute';
  readonly from?: string;
  readonly to?: string;
}

export type UnaryStep =
  | { readonly name: 'invert' | 'reverse' | 'minimise' | 'copy' }
  | { readonly name: 'optimise'; readonly keepsWeights: boolean }
  | { readonly name: 'project'; readonly side: Side }
  | { readonly name: 'repeat'; readonly least: number; readonly most?: number }
  | { readonly name: 'eliminate-flags'; readonly feature?: string }
  | { readonly name: 'add-final-weight'; readonly weight: number }
  // AT&T text, and the same in the form of `listing-file.ts`.
  | { readonly name: 'print' | 'pack' };

export type BinaryStep =
  | { readonly name: 'unite' | 'concatenate' | 'intersect' | 'subtract' | 'priority-unite' }
  | { readonly name: 'compose'; readonly passesFlags: boolean }
  | { readonly name: 'compose-intersect'; readonly isInverted: boolean };

/** What one of HFST's commands does, as the options of a recipe. */
export type Step = SourceStep | UnaryStep | BinaryStep | SubstituteStep;

export function isStepFile(resource: Resource): resource is MadeFile {
  return isMade(resource) && resource.recipe.maker === MAKER;
}

export function stepOf(file: MadeFile): Step {
  return file.recipe.options as Step;
}

/** For a reader of `listing-file.ts`, which can do without the text that `hfst-fst2txt` would write. */
export function packed(file: FileResource): FileResource {
  if (!isStepFile(file) || stepOf(file).name !== 'print') return file;
  return madeFile({ ...file.recipe, options: { name: 'pack' } }, file.path);
}

const SOURCE_STEPS: readonly Step['name'][] = ['lexc', 'lexd', 'twol', 'regex', 'att', 'strings'];

export function isSourceStep(step: Step): step is SourceStep {
  return SOURCE_STEPS.includes(step.name);
}

/** Each file of a tree of steps once, inputs first. */
export function filesUnder(resource: Resource, seen = new Set<string>()): Resource[] {
  if (!isStepFile(resource)) return [resource];
  if (seen.has(resource.path)) return [];
  seen.add(resource.path);
  return [...resource.recipe.inputs.flatMap((input) => filesUnder(input, seen)), resource];
}
