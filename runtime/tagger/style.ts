import type { RunOptions } from '../stream/stage.js';

/** What a tagger writes for a unit. */
export interface OutputStyle {
  /** `-p`: the surface form before the chosen reading. */
  readonly showSurface: boolean;
  /** `-f`: every reading, the chosen one first. */
  readonly showAll: boolean;
  /** `-m`, or `option` for a mode's `$2`: `=` before a word that was ambiguous. */
  readonly mark: 'always' | 'never' | 'option';
}

export function isMarking({ mark }: OutputStyle, options: RunOptions): boolean {
  return mark === 'option' ? options.markAmbiguous : mark === 'always';
}
