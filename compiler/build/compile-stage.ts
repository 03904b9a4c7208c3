import type { BuiltStage } from '../core/program.js';
import type { StagePlan } from '../project/stage-plan.js';
import { CompileError } from '../core/source/diagnostic.js';
import { tidyDiagnostics } from '../core/source/tidy.js';
import type { ApertiumVersion } from '../core/versions.js';
import { makeFiles } from './make-files.js';
import type { Workspace } from './workspace.js';

/** Throws a `CompileError` with all the stage's diagnostics if any is an error. */
export async function compileStage(
  plan: StagePlan,
  workspace: Workspace,
  apertium?: ApertiumVersion,
): Promise<BuiltStage> {
  const compile = await plan.description.load();
  const context = workspace.createContext(apertium);
  const { reads, diagnostics } = context.footprint;
  try {
    const made = await makeFiles(plan.inputs, workspace, context.apertium);
    for (const diagnostic of made.diagnostics) context.report(diagnostic);
    const stage = await compile(plan, context);
    context.stopOnErrors();
    return { ...stage, command: plan.command, reads, diagnostics: tidyDiagnostics(diagnostics) };
  } catch (cause) {
    if (!(cause instanceof CompileError)) throw cause;
    throw new CompileError(tidyDiagnostics([...diagnostics, ...cause.diagnostics]));
  }
}
