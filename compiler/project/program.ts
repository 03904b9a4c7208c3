import type { Table } from '../../runtime/tables.js';
import type { BuildContext } from '../build/context.js';
import type { Flags, FlagTable } from './flags.js';
import type { Resource } from './resource.js';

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

/** Stands in for one of the reference's programs. */
export interface Program {
  readonly flags: FlagTable;
  /** The least and the most files that it takes. */
  readonly files: readonly [least: number, most: number];
  compile(request: StageRequest, context: BuildContext): CompiledStage | Promise<CompiledStage>;
}
