import { plainPath } from '../core/made-file.js';
import type { BuiltStage } from '../core/program.js';
import type { StagePlan } from '../project/stage-plan.js';
import { CompileError, placeText, type Diagnostic } from '../core/source/diagnostic.js';
import type { ApertiumVersion } from '../core/versions.js';
import { makeFiles } from './make-files.js';
import type { Workspace } from './workspace.js';

/** Each finding once, in the order of its file. */
export function tidyDiagnostics(reported: readonly Diagnostic[]): Diagnostic[] {
  const diagnostics = reported.map((each) => ({ ...each, file: plainPath(each.file) }));
  const distinct = new Map(diagnostics.map((each) => [`${placeText(each)} ${each.message}`, each]));
  const files = [...new Set(diagnostics.map(({ file }) => file))];
  return [...distinct.values()].sort(
    (left, right) =>
      files.indexOf(left.file) - files.indexOf(right.file) || (left.line ?? 0) - (right.line ?? 0),
  );
}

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
