import { Analyser } from '../../../runtime/proofing/analyser.js';
import { LinkedStages } from '../../../runtime/proofing/cascade.js';
import { Checker } from '../../../runtime/proofing/checker.js';
import { ModeCompiler } from '../../build/mode-compiler.js';
import type { BuildOptions } from '../../build/options.js';
import { Workspace } from '../../build/workspace.js';
import { linkPair } from '../../link/instantiate.js';
import { CHECKER, kindOf, PARSER, type ArtefactKind } from '../../link/kinds.js';
import { UsageError } from '../../core/source/diagnostic.js';

async function loadStages(
  wanted: ArtefactKind,
  options: BuildOptions,
  compiler: ModeCompiler = new ModeCompiler(new Workspace(options)),
): Promise<LinkedStages> {
  const mode = await compiler.chooseOne(options);
  const { stages } = await compiler.compile(mode.plan(), ['txt']);
  const kind = kindOf(stages);
  if (kind !== wanted) {
    throw new UsageError(
      `the mode ${mode.name} is a ${kind.name}, and this needs a ${wanted.name}`,
    );
  }
  return new LinkedStages(...(await linkPair(mode.name, stages)));
}

/** Compiles one mode into a parser in this process. */
export async function loadAnalyser(
  options: BuildOptions,
  compiler?: ModeCompiler,
): Promise<Analyser> {
  return new Analyser(await loadStages(PARSER, options, compiler));
}

/** Compiles one mode into a checker in this process. */
export async function loadChecker(
  options: BuildOptions,
  compiler?: ModeCompiler,
): Promise<Checker> {
  return new Checker(await loadStages(CHECKER, options, compiler));
}
