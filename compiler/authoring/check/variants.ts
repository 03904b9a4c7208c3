import type { BuildContext } from '../../build/context.js';
import { sourcesOf, type ModePlan, type Step } from '../../project/mode-plan.js';
import { fileResource, filesOf, type Resource } from '../../project/resource.js';
import { looksLikeXml } from '../../source/decode.js';

const MARK = /<!--.*?-->|\salt="([^"]*)"|<(?:rule|def-macro|group|when)\s[^<>]*?\bv="([^"]*)"/gs;

function selectsVariants(resource: Resource): boolean {
  if (resource.kind === 'lt-comp' && resource.variants.alt.length > 0) return true;
  return filesOf(resource).some(({ variants }) => variants !== undefined);
}

function marksIn(path: string, context: BuildContext): string[] {
  if (!context.exists(path) || !looksLikeXml(context.readBytes(path))) return [];
  const marks = [...context.readSource(path).text.matchAll(MARK)];
  return marks.flatMap(([, alt, variant]) => (alt ?? variant ?? '').match(/\S+/g) ?? []);
}

/**
 * The selections under which to check a mode whose sources have variants that nothing chooses
 * among. Taken together, variants would seem to shadow and repeat each other.
 */
export function openSelections({ steps }: ModePlan, context: BuildContext): string[][] {
  const resources = steps.flatMap(({ inputs }) => inputs.map(([, resource]) => resource));
  if (resources.some(selectsVariants)) return [];
  const names = new Set(steps.flatMap(sourcesOf).flatMap((path) => marksIn(path, context)));
  const selections = [...names].map((name) => [name]);
  // One name alone marks an exception to a default, which has no name.
  return names.size === 1 ? [['default'], ...selections] : selections;
}

/** The step with the rules of all variants, or undefined if it leaves none out. */
export function withAllVariants(step: Step): Step | undefined {
  const [[name, rules] = [], ...others] = step.inputs;
  if (name === undefined || rules?.kind !== 'file' || rules.variants === undefined) return undefined;
  return { ...step, inputs: [[name, fileResource(rules.path)], ...others] };
}
