import type { Table } from '../../runtime/tables.js';
import type { BuildContext, Footprint } from './context.js';
import type { Flags, FlagTable } from './flags.js';
import type { Resource } from './resource.js';
import type { Place } from './source/diagnostic.js';

/** One program of a mode with its arguments, as it is written. */
export interface ModeCommand {
  readonly words: readonly string[];
  /** The words that name files. */
  readonly files: readonly string[];
  readonly place: Place;
}

/** One command of a mode, with its files resolved. */
export interface StageRequest {
  readonly program: string;
  readonly flags: Flags;
  readonly inputs: readonly Resource[];
}

export interface CompiledStage {
  /** One or two lower-case words with hyphens, such as `analyser` or `post-generator`. */
  readonly role: string;
  /**
   * A TypeScript module that exports `createStage: StageFactory`. It lies in the artefact's
   * `src/stages/`, and imports only from `../runtime/`.
   */
  readonly code: string;
  readonly tables?: Readonly<Record<string, Table>>;
}

export interface BuiltStage extends CompiledStage, Footprint {
  /** The program and its flags, without its files. */
  readonly command: string;
}

export type StageCompiler = (
  request: StageRequest,
  context: BuildContext,
) => CompiledStage | Promise<CompiledStage>;

export interface ModeDictionaries {
  analyser?: Resource;
  bilingual?: Resource;
  generator?: Resource;
}

/** Reports the faults that show only beside the dictionaries of the mode. */
export type ModeCheck = (dictionaries: ModeDictionaries, context: BuildContext) => void;

/** Stands in for one of the reference's programs. */
export interface Program {
  readonly flags: FlagTable;
  /** The least and the most files that it takes. `run` also takes an input and an output after them. */
  readonly files: readonly [least: number, most: number];
  /** For a program that takes its input and its output by flags: the long and short name of each. */
  readonly streamFlags?: Readonly<
    Record<'input' | 'output', readonly [long: string, short: string]>
  >;
  readonly load: () => Promise<StageCompiler>;
  /** What the stage reads, where that must first be made from the files that the command names. */
  readonly inputsOf?: (request: StageRequest) => readonly Resource[];

  /** What `apertium-gen-modes` and `apertium-regtest` call the stage, such as `tagger`. */
  readonly stepName?: string | ((args: readonly string[]) => string);
  /** True for a helper that `apertium` puts beside a stage, and that counts as part of it. */
  readonly isImplied?: boolean;
  /** True where the first file holds transfer rules, which may write words of their own. */
  readonly transfers?: boolean;
  /** Which of the mode's dictionaries it reads, if any. */
  readonly dictionaryUse?: (flags: Flags) => keyof ModeDictionaries | undefined;
  readonly loadModeCheck?: () => Promise<ModeCheck>;
}
