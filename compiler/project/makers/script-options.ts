import type { BuildContext } from '../../core/context.js';
import { SourceFile, type Location } from '../../core/source/source-file.js';

const LONGEST_SHOWN = 120;

/** What one input of a script's recipe is: its standard input, a file, or an earlier script's run. */
export type ScriptInput =
  { readonly role: 'stdin' | 'earlier' } | { readonly role: 'file'; readonly name: string };

/** The options of the maker `script`, which runs one command of a recipe in a real shell. */
export interface ScriptOptions {
  readonly command: string;
  readonly shown: string;
  /** Why a program that Pairsmith knows cannot be followed here. */
  readonly cause?: string;
  /** With `any` it may fail, and with `filter` it may find nothing, as grep does in a pipe. */
  readonly tolerance?: 'any' | 'filter';
  /** The checkout, and the target of the rule as it is named there. */
  readonly folder: string;
  readonly target: string;
  /** What messages call the target, and the line of `pairsmith.json` that would settle it. */
  readonly title: string;
  readonly hint: string;
  readonly place: { readonly path: string; readonly offset: number };
  /** One for each input of the recipe. Later files hide earlier ones. */
  readonly inputs: readonly ScriptInput[];
  /** The folders that the makefile has made by then. */
  readonly folders: readonly string[];
  /** The folders of the languages that it names, by the word that stands for each. */
  readonly packages: Readonly<Record<string, string>>;
}

/** The options of the maker `script output`: a file of a script's run, or else what it printed. */
export interface ScriptOutput {
  readonly name?: string;
}

export function placeOfScript({ place }: ScriptOptions, context: BuildContext): Location {
  const text = new TextDecoder().decode(context.readBytes(place.path));
  return new SourceFile(place.path, text).at(place.offset);
}

export function shownCommand({ shown, cause }: ScriptOptions): string {
  const plain = shown.replaceAll('/@package/', '../');
  const cut = plain.length > LONGEST_SHOWN ? `${plain.slice(0, LONGEST_SHOWN)}…` : plain;
  const adds = cause !== undefined && !cause.startsWith('runs ');
  return adds ? `"${cut}" (${cause})` : `"${cut}"`;
}
