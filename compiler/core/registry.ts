import type { Convention } from './convention.js';
import type { Formalism, SourceKind } from './formalism.js';
import type { Maker } from './made-file.js';
import type { MakeCommand } from './make-command.js';
import type { Program } from './program.js';

/** Answers the questions that the project and the tools have about formalisms. */
export class Registry {
  readonly programs: ReadonlyMap<string, Program>;
  readonly makeCommands: ReadonlyMap<string, MakeCommand>;
  readonly makers: ReadonlyMap<string, () => Promise<Maker>>;
  readonly conventions: ReadonlyMap<string, Convention>;
  readonly sources: readonly SourceKind[];

  constructor(readonly formalisms: readonly Formalism[]) {
    this.programs = this.merged(({ programs }) => programs);
    this.makeCommands = this.merged(({ makeCommands }) => makeCommands);
    this.makers = this.merged(({ makers }) => makers);
    this.conventions = this.merged(({ conventions }) => conventions);
    this.sources = formalisms.flatMap(({ sources = [] }) => sources);
  }

  sourceKindOf(path: string): SourceKind | undefined {
    const hasEnding = (ending: string): boolean =>
      path.endsWith(`.${ending}`) || path.endsWith(`-${ending}`);
    return this.sources.find(({ endings }) => endings.some(hasEnding));
  }

  /** The ending of `path`, if such a file is trained once and then kept. */
  keptEndingOf(path: string): string | undefined {
    return this.formalisms
      .flatMap(({ keptEndings = [] }) => keptEndings)
      .find((ending) => path.endsWith(`.${ending}`));
  }

  warnsOfUnused(code: string): boolean {
    return this.formalisms.some(({ unusedCodes }) => unusedCodes?.includes(code));
  }

  private merged<Value>(
    tableOf: (formalism: Formalism) => Readonly<Record<string, Value>> | undefined,
  ): Map<string, Value> {
    return new Map(this.formalisms.flatMap((each) => Object.entries(tableOf(each) ?? {})));
  }
}
