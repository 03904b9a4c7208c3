// What the package offers to scripts.

import { Builder, type Artefact } from './build/builder.js';
import type { BuildOptions } from './build/options.js';

export { checkPair, type CheckOptions, type CheckResult } from './tools/check/check.js';
export { corpusPasses, type CorpusResult } from './tools/test/regression/result.js';
export { runRegression } from './tools/test/regression/run.js';
export type { RegressionOptions, RegressionRun } from './tools/test/regression/run.js';
export type { Artefact } from './build/builder.js';
export { compile, parse } from './build/compile.js';
export type { CompiledArtefact, CompileOptions, CompileResult } from './build/compile.js';
export type { PairFiles, ParseOptions, ParseResult } from './build/compile.js';
export type { Formalism } from './core/formalism.js';
export type { ApertiumVersion } from './core/versions.js';
export type { BuildOptions, StageSummary } from './build/options.js';
export { CompileError, UsageError, type Diagnostic } from './core/source/diagnostic.js';

/**
 * Builds each chosen mode into `OUT/MODE/`, as `pairsmith build` does. It rejects with a
 * `CompileError` for faults in the data, and with a `UsageError` for wrong options.
 */
export async function build(options: BuildOptions = {}): Promise<Artefact[]> {
  return new Builder(options).buildAll();
}
