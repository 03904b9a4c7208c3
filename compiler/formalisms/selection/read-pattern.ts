import type { BuildContext } from '../../core/context.js';
import { CompileError } from '../../core/source/diagnostic.js';
import type { XmlElement } from '../../core/source/xml.js';
import { isUpper } from '../../../runtime/text/characters.js';
import { conflictingAttributes, tooLarge } from './diagnostics.js';
import { hasTooManyOptionalSteps, LIMITS, WILDCARDS, type Pattern, type Step } from './model.js';
import type { Scope } from './scope.js';

const ANY_TEXT: Step = { symbol: WILDCARDS.character, repeat: 'star' };

export interface WrittenPattern {
  /** The symbols as written, by which lrx-comp names an action. */
  readonly symbols: readonly string[];
  readonly pattern: Pattern;
}

/** lrx-comp takes a lemma by UTF-16 units, so that one outside the basic plane never matches. */
function literal(text: string): Step[] {
  return text.split('').map((symbol) => ({ symbol, repeat: 'once' }));
}

function caseStep(sample: string): Step {
  const symbol = isUpper(sample.charCodeAt(0)) ? WILDCARDS.upper : WILDCARDS.lower;
  return { symbol, repeat: 'plus' };
}

/** An attribute that describes a lemma, the value that says nothing, and the steps of any other. */
const LEMMA_ATTRIBUTES: readonly (readonly [string, string, (value: string) => Step[]])[] = [
  ['lemma', '*', literal],
  ['suffix', '', (value) => [ANY_TEXT, ...literal(value)]],
  ['contains', '', (value) => [ANY_TEXT, ...literal(value), ANY_TEXT]],
  ['case', '', (value) => value.split('').map(caseStep)],
];

function lemmaSteps(element: XmlElement, scope: Scope, context: BuildContext): Step[] {
  const described = new Map<string, Step[]>();
  for (const [name, silent, stepsOf] of LEMMA_ATTRIBUTES) {
    const value = scope.attribute(element, name) ?? silent;
    if (value !== silent) described.set(name, stepsOf(value));
  }
  if (described.size > 1) context.report(conflictingAttributes(element, [...described.keys()]));
  const [steps = [{ ...ANY_TEXT, repeat: 'plus' }]] = described.values();
  return steps;
}

function tagStep(tag: string, glob: Step['repeat']): Step {
  if (tag === '*') return { symbol: WILDCARDS.tag, repeat: glob };
  if (tag === '+') return { symbol: WILDCARDS.tag, repeat: 'plus' };
  return { symbol: tag === '?' ? WILDCARDS.tag : `<${tag}>`, repeat: 'once' };
}

/** In lrx-comp a repeated wildcard swallows the same wildcard after it: `*.*` is one tag or more. */
function withoutSwallowedSteps(steps: readonly Step[]): Pattern {
  const kept: Step[] = [];
  for (const step of steps) {
    const last = kept.at(-1);
    if (last?.symbol !== step.symbol || last.repeat === 'once') kept.push(step);
  }
  return kept;
}

function withTags(
  element: XmlElement,
  lemma: readonly Step[],
  tagList: string,
  glob: Step['repeat'],
): WrittenPattern {
  const tags = tagList.split('.').filter((tag) => tag !== '');
  const steps = [...lemma, ...tags.map((tag) => tagStep(tag, glob))];
  const pattern = withoutSwallowedSteps(steps);
  if (hasTooManyOptionalSteps(pattern)) {
    throw new CompileError(tooLarge(element, LIMITS.optionalWildcards, 'optional wildcards'));
  }
  return { symbols: steps.map((step) => step.symbol), pattern };
}

/** What a `<match>`, `<select>` or `<remove>` says of a lexical form. `glob` is what `*` means. */
export function readPattern(
  element: XmlElement,
  scope: Scope,
  glob: Step['repeat'],
  context: BuildContext,
): WrittenPattern {
  const lemma = lemmaSteps(element, scope, context);
  return withTags(element, lemma, scope.attribute(element, 'tags') ?? '*', glob);
}

/** One member of a `<set>`. In its lemma, `*` is no wildcard. */
export function setPattern(
  element: XmlElement,
  lemma: string,
  tags: string,
  glob: Step['repeat'],
): Pattern {
  return withTags(element, literal(lemma), tags, glob).pattern;
}
