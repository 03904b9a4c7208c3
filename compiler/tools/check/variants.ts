import type { BuildContext } from '../../core/context.js';
import { sourcesOf, type ModePlan, type Step } from '../../project/mode-plan.js';
import { fileResource, filesOf, type Resource } from '../../core/resource.js';
import { looksLikeXml } from '../../core/source/decode.js';

const ALTERNATIVE = /\salt="([^"]*)"/g;
const RULE_VARIANT = /<(?:rule|def-macro|def-cat|group|when)\s[^<>]*?\bv="([^"]*)"/g;
const ENTRY_VARIANT = /<e\s[^<>]*?\bv[lr]?="([^"]*)"/g;
/** A rarer name is a slip, such as `v="RL"`, under which the pair was never meant to build. */
const LEAST_SHARE = 0.01;
/** Selects what has no mark. */
const NO_VARIANT = '(none)';

function selectsVariants(resource: Resource): boolean {
  if (resource.kind === 'lt-comp' && Object.values(resource.variants).flat().length > 0)
    return true;
  return filesOf(resource).some(({ variants }) => variants !== undefined);
}

function namesIn(texts: readonly string[], mark: RegExp): string[] {
  const marks = texts.flatMap((text) => [...text.matchAll(mark)]);
  const counts = new Map<string, number>();
  for (const name of marks.flatMap(([, names]) => names.match(/\S+/g) ?? [])) {
    counts.set(name, (counts.get(name) ?? 0) + 1);
  }
  const usual = [...counts].filter(([, count]) => count >= marks.length * LEAST_SHARE);
  return usual.map(([name]) => name).sort();
}

/**
 * The selections under which to check a mode whose variants nothing chooses among: taken together,
 * they would seem to shadow and repeat each other. Each kind of mark has names of its own, and each
 * name is in some selection.
 */
export function openSelections({ steps }: ModePlan, context: BuildContext): string[][] {
  if (steps.some(({ inputs }) => inputs.some(([, each]) => selectsVariants(each)))) return [];
  const texts = steps
    .flatMap(sourcesOf)
    .filter((path) => context.exists(path) && looksLikeXml(context.readBytes(path)))
    .map((path) => context.readSource(path).text.replace(/<!--.*?-->/gs, ''));
  const [alternatives, ofRules] = [ALTERNATIVE, RULE_VARIANT].map((mark) => namesIn(texts, mark));
  if (alternatives.length + ofRules.length === 0) return [];
  const kinds: string[][] = [];
  for (const names of [alternatives, ofRules, namesIn(texts, ENTRY_VARIANT)]) {
    const fresh = names.filter((name) => !kinds.flat().includes(name));
    // One name alone marks an exception to the unmarked.
    if (fresh.length > 0) kinds.push(names.length === 1 ? [NO_VARIANT, ...fresh] : fresh);
  }
  const length = Math.max(...kinds.map((names) => names.length));
  return Array.from({ length }, (_, turn) => kinds.map((names) => names[turn % names.length]));
}

/** The step with the rules of all variants, or undefined if it leaves none out. */
export function withAllVariants(step: Step): Step | undefined {
  const [[name, rules] = [], ...others] = step.inputs;
  if (name === undefined || rules?.kind !== 'file' || rules.variants === undefined)
    return undefined;
  return { ...step, inputs: [[name, fileResource(rules.path)], ...others] };
}
