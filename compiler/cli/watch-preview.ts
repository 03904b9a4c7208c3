import type { Translator } from '../../runtime/api.js';
import type { Builder } from '../build/builder.js';
import { loadMode } from '../build/load-mode.js';
import { ChangedLines } from './changed-lines.js';

/** After each round, shows the lines of `input` that each mode now translates otherwise. */
export class Preview {
  private readonly modes = new Map<string, { lines: ChangedLines; translator?: Translator }>();

  constructor(private readonly input: string) {}

  markStale(mode: string): void {
    this.modes.set(mode, { lines: this.modes.get(mode)?.lines ?? new ChangedLines(this.input) });
  }

  async show({ options, compiler }: Builder): Promise<void> {
    for (const [mode, state] of this.modes) {
      const installed = options.installed && [mode];
      const one = { ...options, installed, modes: [mode], formats: ['txt'] };
      state.translator ??= (await loadMode(one, compiler)).translator;
      const changes = state.lines.report(state.translator);
      if (changes.length > 0) console.log([`${mode}: changed`, ...changes].join('\n'));
    }
  }
}
