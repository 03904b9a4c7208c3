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
  types: 'runtime/translator/api.ts',
  command: 'templates/command/main.ts',
};
