// A varstring is put together from captures, so what kind of tag it is shows only at run time.

import type { Cohort } from '../cohort.js';
import type { Reading } from '../reading.js';
import type { Run } from '../run.js';
import { workOut } from './arithmetic.js';
import { capture, findLoose, findNumber, findWhole, greatest, least, lineOf } from './match.js';
import { foldCase, matchesText, TagType, type TagPattern } from './pattern.js';
import { patternOf, splitTag } from './syntax.js';

const LONGEST_TAG = 1 << 20;
/** What most varstrings come to: a wordform or a lemma with no escapes and no modifiers. */
const JUST_QUOTED = /^"[^\\]*"$/;

/** `$1` stays as it is if nothing was captured for it. */
export function captured(run: Run, group: number): string {
  return run.trial.captures[group - 1] ?? `$${group}`;
}

export function upperFirst(text: string): string {
  return text.toUpperCase().charAt(0) + text.slice(1);
}

export function lowerFirst(text: string): string {
  return text.toLowerCase().charAt(0) + text.slice(1);
}

export function built(run: Run, spelling: string): TagPattern {
  if (spelling.length > LONGEST_TAG) throw run.engine.neverSettles();
  if (JUST_QUOTED.test(spelling)) return { type: TagType.Plain, text: spelling };
  try {
    return patternOf(splitTag(spelling));
  } catch {
    // The user's text made it a faulty regular expression, which then stands for itself.
    return { type: TagType.Plain, text: spelling };
  }
}

/** The text of the reading's tag that a built tag matches. */
export function findBuilt(
  reading: Reading,
  at: Cohort,
  run: Run,
  pattern: TagPattern,
): string | undefined {
  const { type, text, regex, comparison, value } = pattern;
  const textIf = (holds: boolean): string | undefined => (holds ? text : undefined);
  if (comparison !== undefined) {
    const { key, formula = comparison.value } = comparison;
    const number = workOut(formula, least(at, key), greatest(at, key));
    return findNumber(reading, at, { ...comparison, value: number });
  }
  if (regex !== undefined) {
    if (type === TagType.Regex) return findWhole(run, reading, regex);
    if (type === TagType.LooseRegex) return findLoose(run, reading, regex);
    return textIf(capture(run, regex, type === TagType.Meta ? at.text : lineOf(reading)));
  }
  switch (type) {
    case TagType.Caseless:
      return reading.tags.find((tag) => foldCase(tag.text) === foldCase(text))?.text;
    case TagType.AnyLemma:
      return reading.lemma;
    case TagType.AnyWordform:
      return at.word.form.text;
    case TagType.NamedSet:
      return textIf(run.engine.grammar.namedSets?.get(text)?.(reading, at, run) === true);
    case TagType.Variable:
    case TagType.LocalVariable: {
      const held = run.variablesOf(type === TagType.Variable ? undefined : at).get(text);
      return textIf(held !== undefined && (value === undefined || matchesText(value, held)));
    }
    default:
      return textIf(reading.has(text));
  }
}

/** The tags of a set, as they stand in a varstring. */
export function withCaptures(run: Run, texts: readonly string[]): string {
  return texts.join('_').replace(/\$([1-9])/g, (_, group: string) => captured(run, Number(group)));
}
