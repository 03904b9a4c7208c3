import { CHECKER_ROLE, PREPROCESSOR_ROLE } from '../../runtime/proofing/roles.js';

/** What an artefact of one kind is linked from. The paths are in Pairsmith's package. */
export interface ArtefactKind {
  readonly name: string;
  /** The template of `index.mjs`. */
  readonly library: string;
  /** A file that imports nothing, shipped as `index.d.mts`. */
  readonly types: string;
  /** The template of `cli.mjs`. */
  readonly command: string;
}

export const TRANSLATOR: ArtefactKind = {
  name: 'translator',
  library: 'templates/library.ts',
  types: 'runtime/api.ts',
  command: 'templates/command/main.ts',
};

export const PARSER: ArtefactKind = {
  name: 'parser',
  library: 'templates/proofing/parser-library.ts',
  types: 'runtime/proofing/parser-api.ts',
  command: 'templates/proofing/parser-command.ts',
};

export const CHECKER: ArtefactKind = {
  name: 'checker',
  library: 'templates/proofing/checker-library.ts',
  types: 'runtime/proofing/checker-api.ts',
  command: 'templates/proofing/checker-command.ts',
};

/** A mode that starts with the preprocessor is a parser, or a checker if it has that stage. */
export function kindOf(stages: readonly { readonly role: string }[]): ArtefactKind {
  if (stages[0]?.role !== PREPROCESSOR_ROLE) return TRANSLATOR;
  return stages.some(({ role }) => role === CHECKER_ROLE) ? CHECKER : PARSER;
}
