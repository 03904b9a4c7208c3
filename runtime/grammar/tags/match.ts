// What compiled sets ask about one reading. A `find` gives the text of the tag that matched.

import type { Cohort } from '../cohort.js';
import { NOTHING, sameBasic, type Reading } from '../reading.js';
import type { Run } from '../run.js';
import type { Member } from '../tests/readings.js';
import { hashText } from './hash.js';
import { TagKind, type Tag } from './lexicon.js';
import { overlaps, parseComparison, type Comparison } from './numeric.js';

export function findTag({ tags }: Reading, id: number): string | undefined {
  for (let index = 0; index < tags.length; index++) {
    if (tags[index].features.includes(id)) return tags[index].text;
  }
  return undefined;
}

/** Tests a text, and adds the groups of a match to the rule's captures. */
export function capture(run: Run, regex: RegExp, text: string): boolean {
  const match = regex.exec(text);
  if (match === null) return false;
  if (match.length > 1)
    run.trial.captures = run.trial.captures.concat(match.slice(1).map((each) => each ?? ''));
  return true;
}

/** `/.../r` is tried on every tag in turn. */
export function findLoose(run: Run, { tags }: Reading, regex: RegExp): string | undefined {
  return tags.find(({ text }) => capture(run, regex, text))?.text;
}

function byHash(first: Tag, second: Tag): number {
  return hashText(first.text) - hashText(second.text);
}

/** `"..."r` is tried on the tags in quotes or angle brackets. Of several, the lowest hash wins. */
export function findWhole(run: Run, { tags }: Reading, regex: RegExp): string | undefined {
  const matching = tags.filter(({ kind, text }) => kind >= TagKind.Secondary && regex.test(text));
  const text = matching.sort(byHash).at(0)?.text;
  if (text !== undefined) capture(run, regex, text);
  return text;
}

/** A reading as `/.../l` sees it. */
export function lineOf({ tags }: Reading): string {
  return tags.map(({ text }) => text).join(' ');
}

function numbersOf({ tags }: Reading, key: string): (readonly [string, Comparison])[] {
  return tags.flatMap(({ kind, text }) => {
    const number = kind === TagKind.Secondary ? parseComparison(text) : undefined;
    return number?.key === key ? [[text, number] as const] : [];
  });
}

function valuesOf({ word }: Cohort, key: string): number[] {
  return word.readings.flatMap((each) => numbersOf(each, key).map(([, { value }]) => value));
}

/** `MIN` and `MAX` are the least and the greatest value of a key in the cohort. */
export function least(at: Cohort, key: string): number {
  return Math.min(...valuesOf(at, key));
}

export function greatest(at: Cohort, key: string): number {
  return Math.max(...valuesOf(at, key));
}

export function findNumber(reading: Reading, at: Cohort, wanted: Comparison): string | undefined {
  const settled = (number: Comparison): Comparison => {
    if (Number.isFinite(number.value)) return number;
    return { ...number, value: (number.value < 0 ? least : greatest)(at, number.key) };
  };
  return numbersOf(reading, wanted.key).find(([, found]) =>
    overlaps(settled(wanted), settled(found)),
  )?.[0];
}

/** The value of the first variable whose name is wanted. */
export function variableLike(
  variables: ReadonlyMap<string, string>,
  isWanted: (name: string) => boolean,
): string | undefined {
  for (const [name, value] of variables) if (isWanted(name)) return value;
  return undefined;
}

export function isValue(value: string | undefined, isWanted: (value: string) => boolean): boolean {
  return value !== undefined && isWanted(value);
}

export function isParenthesis(run: Run, at: Cohort, side: 'left' | 'right'): boolean {
  const { enclosure } = run.engine;
  if (enclosure?.[side] !== at.position) return false;
  return at.word.readings[0].has(side === 'left' ? enclosure.leftTag : enclosure.rightTag);
}

export function isSameBasic(run: Run, reading: Reading): boolean {
  return sameBasic(reading, run.trial.part);
}

/** `&&set`: the first reading to match binds the operands that it is in, and later ones need one. */
export function unifiesSets(
  reading: Reading,
  at: Cohort,
  run: Run,
  set: number,
  operands: readonly Member[],
): boolean {
  const bound = run.trial.boundTo(set);
  if (bound !== undefined) return bound.some((index) => operands[index](reading, at, run));
  const choice = operands.flatMap((isMember, index) => (isMember(reading, at, run) ? [index] : []));
  if (choice.length > 0) run.trial.bind(set, choice);
  return choice.length > 0;
}

/** The `<secondary>` tag that `<.*>r` stands for. */
export function firstSecondary({ tags }: Reading): string | undefined {
  return tags
    .filter(({ kind }) => kind === TagKind.Secondary)
    .sort(byHash)
    .at(0)?.text;
}

/** What a list gives for the entry, or a formula for the operands, that unification has bound. */
export function bound<Item>(run: Run, set: number, choices: readonly (readonly Item[])[]): Item[] {
  return (run.trial.boundTo(set) ?? NOTHING).flatMap((index) => choices[index]);
}

export function withoutRepeats<Item>(items: readonly Item[]): Item[] {
  return items.filter((item, index) => index === 0 || item !== items[index - 1]);
}
