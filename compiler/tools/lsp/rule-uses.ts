import type { RuleEvent, Translator } from '../../../runtime/api.js';
import { loadMode, type LoadedMode } from '../../build/load-mode.js';
import { ModeCompiler } from '../../build/mode-compiler.js';
import type { Workspace } from '../../build/workspace.js';
import { testSentencesOf } from '../test/regression/sentences.js';

export interface SentenceUse {
  readonly input: string;
  readonly events: readonly RuleEvent[];
}

function useOf(input: string, translator: Translator): SentenceUse {
  const events: RuleEvent[] = [];
  const observer = { onRule: (_: number, event: RuleEvent) => void events.push(event) };
  translator.translate(input, { format: 'none', observer });
  return { input, events };
}

/** The rules that each test sentence of a pair fires. */
export class RuleUses {
  private readonly modes = new Map<string, LoadedMode>();

  constructor(private readonly workspace: Workspace) {}

  async of(folder: string): Promise<SentenceUse[]> {
    const uses: SentenceUse[][] = [];
    for (const [mode, inputs] of testSentencesOf(folder, this.workspace.createContext())) {
      const { translator } = await this.load(folder, mode);
      uses.push(inputs.map((input) => useOf(input, translator)));
    }
    return uses.flat();
  }

  private async load(dir: string, mode: string): Promise<LoadedMode> {
    const key = `${dir} ${mode}`;
    const known = this.modes.get(key);
    if (known !== undefined && this.workspace.isUnchanged(known.reads)) return known;
    const loaded = await loadMode({ dir, modes: [mode] }, new ModeCompiler(this.workspace));
    this.modes.set(key, loaded);
    return loaded;
  }
}
