import type { RuleEvent } from '../../../runtime/api.js';
import { ModeCompiler, type CompiledMode } from '../../build/mode-compiler.js';
import type { Workspace } from '../../build/workspace.js';
import { Recorder } from '../shared/trace/recorder.js';
import { testSentencesOf } from '../test/regression/sentences.js';

export interface SentenceUse {
  readonly input: string;
  readonly events: readonly RuleEvent[];
}

/** The rules that each test sentence of a pair fires. */
export class RuleUses {
  private readonly modes = new Map<string, CompiledMode>();

  constructor(private readonly workspace: Workspace) {}

  async of(folder: string): Promise<SentenceUse[]> {
    const uses: SentenceUse[][] = [];
    for (const [mode, inputs] of testSentencesOf(folder, this.workspace.createContext())) {
      const recorder = await Recorder.of(await this.load(folder, mode));
      uses.push(inputs.map((input) => ({ input, events: recorder.record(input).events.flat() })));
    }
    return uses.flat();
  }

  private async load(dir: string, mode: string): Promise<CompiledMode> {
    const key = `${dir} ${mode}`;
    const known = this.modes.get(key);
    if (known !== undefined && this.workspace.isUnchanged(known.reads)) return known;
    const compiler = new ModeCompiler(this.workspace);
    const loaded = await compiler.compile(
      (await compiler.chooseOne({ dir, modes: [mode] })).plan(),
      [],
    );
    this.modes.set(key, loaded);
    return loaded;
  }
}
