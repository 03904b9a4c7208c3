import { filesOf, type Resource } from '../core/resource.js';
import { CompileError, type Diagnostic } from '../core/source/diagnostic.js';
import type { ProjectContext } from './context.js';
import { unknownMakeCommand } from './make/diagnostics.js';
import { placeOfScript, shownCommand, type ScriptOptions } from './makers/script-options.js';

function scriptsIn(resource: Resource, seen = new Set<string>()): ScriptOptions[] {
  return filesOf(resource).flatMap(({ path, recipe }) => {
    if (recipe === undefined || seen.has(path)) return [];
    seen.add(path);
    const earlier = recipe.inputs.flatMap((input) => scriptsIn(input, seen));
    return recipe.maker === 'script' ? [...earlier, recipe.options as ScriptOptions] : earlier;
  });
}

/** Throws an error for each rule whose commands would have to run to make `resource`. */
export function refuseScripts(resource: Resource, context: ProjectContext): void {
  const byRule = new Map<string, ScriptOptions[]>();
  for (const script of scriptsIn(resource)) {
    byRule.set(script.title, [...(byRule.get(script.title) ?? []), script]);
  }
  const faults = [...byRule.values()].map((scripts): Diagnostic => {
    const [first] = scripts;
    const commands = [...new Set(scripts.map(shownCommand))].join(' and ');
    return unknownMakeCommand(placeOfScript(first, context), first.title, commands, first.hint);
  });
  if (faults.length > 0) throw new CompileError(faults);
}
