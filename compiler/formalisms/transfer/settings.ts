import type { SlashInTag } from '../../../runtime/stream/fields.js';
import type { BuildContext } from '../../core/context.js';
import type { StageRequest } from '../../core/program.js';
import { follows } from '../../core/versions.js';

/** Where the first level finds each word's translation. */
export type TargetSource = 'stream' | 'same' | 'dictionary';

/** What the flags of a call, and the version of Apertium, ask of a rule file. */
export interface Settings {
  readonly target: TargetSource;
  readonly isCaseSensitive: boolean;
  /** `-x`: the tables hold a second dictionary, under `EXTENSION`. */
  readonly hasExtension: boolean;
  /** `-w`: the rules' changes of case are left out. */
  readonly keepsCase: boolean;
  /** `-t`: the program in whose name each match is printed. */
  readonly tracesAs: string | undefined;
  readonly slashInTag: SlashInTag;
  readonly takesNumberedShifts: boolean;
}

export const EXTENSION = 'extension.';

export function settingsOf(
  { program, flags }: StageRequest,
  target: TargetSource,
  context: BuildContext,
): Settings {
  return {
    target,
    isCaseSensitive: flags.has('case-sensitive'),
    hasExtension: flags.has('extended') && target === 'dictionary',
    keepsCase: flags.has('dictionary-case'),
    tracesAs: flags.has('trace') || flags.has('trace_att') ? program : undefined,
    slashInTag: follows(context, 'slashInTransferTag') ? 'is part of the tag' : 'ends the field',
    takesNumberedShifts: follows(context, 'numberedShift'),
  };
}
