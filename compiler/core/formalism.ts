import type { BuildContext } from './context.js';
import type { Convention } from './convention.js';
import type { EditorSupport } from './editor/support.js';
import type { Maker } from './made-file.js';
import type { MakeCommand } from './make-command.js';
import type { ModeCommand, Program } from './program.js';
import type { FileResource, Resource } from './resource.js';

/** Reads one file into its model, whose nodes have positions. Faults go to the context. */
export type SourceReader = (file: FileResource, context: BuildContext) => unknown;

/** One kind of file that authors write. */
export interface SourceKind {
  /** Such as `dictionary`. */
  readonly name: string;
  /** With no dot, such as `dix`. */
  readonly endings: readonly string[];
  readonly loadReader: () => Promise<SourceReader>;
  /** Without it, an editor still gets diagnostics. */
  readonly loadEditor?: () => Promise<EditorSupport>;
  /** True where the reference's build validates such a file even when no stage reads it. */
  readonly isAlwaysChecked?: boolean;
}

export interface FormatChoice {
  /** The built-in formats to keep; all when absent. */
  readonly names?: readonly string[];
  /** The paths of a pair's own specs. `NAME-format.xml` gives the format NAME. */
  readonly specs: readonly string[];
}

/** The module that exports `documentFormats()`: all but plain text, which the linker sets apart. */
export const DOCUMENT_FORMATS_MODULE = 'formats/document.formats.ts';

/** Gives the generated modules of document formats, by their path in the artefact's `src/`. */
export type FormatCompiler = (choice: FormatChoice, context: BuildContext) => Map<string, string>;

/** An analysis such as `city<n><pl>`, and perhaps the surface form that its author expects. */
export interface FormQuestion {
  readonly form: string;
  readonly surface?: string;
}

export type ModeOrigin = 'sources' | 'compiled files';

/** All that the other layers know of a rule language. It is light: each compiler loads on demand. */
export interface Formalism {
  readonly name: string;
  /** By the name that modes call them. */
  readonly programs: Readonly<Record<string, Program>>;
  /** Its toolkit's other programs. Modes that call one are aids, which are built only if named. */
  readonly otherTools?: readonly string[];
  readonly sources?: readonly SourceKind[];
  /** The makefile commands that make its files, by the name of their program. */
  readonly makeCommands?: Readonly<Record<string, MakeCommand>>;
  /** What makes the bytes of the files that its `makeCommands` describe, by the recipe's name. */
  readonly makers?: Readonly<Record<string, () => Promise<Maker>>>;
  /** How its files are made where no makefile says so, by their ending, such as `autogen.bin`. */
  readonly conventions?: Readonly<Record<string, Convention>>;
  /** The endings of files that are trained once and kept, whatever rule may train them again. */
  readonly keptEndings?: readonly string[];
  /** The codes of warnings about unused definitions, which hold only over all of a file's variants. */
  readonly unusedCodes?: readonly string[];
  /** Turns a mode as it is written into what `apertium` runs. */
  readonly rewriteMode?: (
    commands: readonly ModeCommand[],
    origin: ModeOrigin,
  ) => readonly ModeCommand[];
  /** A text that tells how `dictionary` spells an analysis, if this formalism has made it. */
  readonly explainForm?: (dictionary: Resource, question: FormQuestion) => FileResource | undefined;
  readonly loadFormatCompiler?: () => Promise<FormatCompiler>;
}
