import { makeFiles } from '../../build/make-files.js';
import type { Workspace } from '../../build/workspace.js';
import type { FormQuestion } from '../../core/formalism.js';
import { UsageError } from '../../core/source/diagnostic.js';
import { type ModePlan, planStep } from '../../project/mode-plan.js';

/**
 * Tells how each of a mode's morphologies spells one analysis, the last stage's first. Those that do
 * not have the analysis are left out, unless none has it.
 */
export async function explainForm(
  plan: ModePlan,
  workspace: Workspace,
  question: FormQuestion,
): Promise<string> {
  const inputs = plan.steps.flatMap((step) => planStep(step, plan.project).inputs).reverse();
  const files = inputs.flatMap((input) =>
    workspace.registry.formalisms.flatMap(
      ({ explainForm }) => explainForm?.(input, question) ?? [],
    ),
  );
  if (files.length === 0)
    throw new UsageError('this mode has no dictionary that is made from lexc or lexd');
  const answers: string[] = [];
  for (const file of files) {
    await makeFiles([file], workspace, plan.apertium);
    answers.push(
      new TextDecoder().decode(workspace.createContext(plan.apertium).readBytes(file.path)),
    );
  }
  const found = answers.filter((answer) => answer.startsWith('Path'));
  return [...new Set(found.length > 0 ? found : answers)].join('\n');
}
