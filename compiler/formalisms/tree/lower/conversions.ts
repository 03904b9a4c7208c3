import { missingRewrite } from '../diagnostics.js';
import { compare, literal, SUBJECT, tagText, untagged, type Text } from '../model.js';
import type { ClipValue, Rewrite } from '../syntax.js';
import type { Setting } from './setting.js';

export const LEMMA_PARTS: readonly (string | undefined)[] = ['lem', 'lemh', 'lemq'];

/** Whether what is meant for this attribute is plain text, and no tag. */
export function takesText(attribute: string | undefined): boolean {
  return attribute === 'lemcase' || LEMMA_PARTS.includes(attribute);
}

type Conversion = (text: Text) => Text;

/** Later mappings win. */
function rewriting({ from, to, mappings }: Rewrite): Conversion {
  const amendments = mappings.toReversed().map((mapping) => ({
    when: compare(untagged(SUBJECT), mapping.isList ? 'in' : 'equals', mapping.from),
    text: literal(tagText(mapping.to)),
  }));
  return (value) => ({ kind: 'amended', value, amendments, name: `${from} to ${to}` });
}

/**
 * What happens to a clip on its way to the attribute `goal`. As in the reference, every step takes
 * the rewrite from the clipped attribute, and `a > a` applies by itself only in the output.
 */
export function conversionsOf(
  { attribute, rewrites, place }: ClipValue,
  goal: string | undefined,
  { grammar, time, report }: Setting,
): Conversion[] {
  const reached = rewrites.at(-1) ?? (time === 'parsing' ? attribute : undefined);
  const hasArrived = goal === undefined || (goal === attribute && goal === reached);
  const steps = (hasArrived ? rewrites : [...rewrites, goal])
    .map((to) => ({
      to,
      by: grammar.rewrites.find((each) => each.from === attribute && each.to === to),
    }))
    .filter(({ to, by }) => by !== undefined || to !== attribute);
  const lemmaStep = steps.findIndex(({ to, by }) => by === undefined && LEMMA_PARTS.includes(to));
  const taken = lemmaStep < 0 ? steps : steps.slice(0, lemmaStep);
  for (const { to, by } of taken)
    if (by === undefined) report(missingRewrite(place, attribute, to));
  return [
    ...taken.flatMap(({ by }) => (by === undefined ? [] : [rewriting(by)])),
    ...(lemmaStep >= 0 || takesText(goal) ? [untagged] : []),
  ];
}
