import { diffArrays } from 'diff';
import { failingSteps, hasChanged, type SentenceResult, type StepResult } from './result.js';

/** Styles the two kinds of change, marks included. */
export interface DiffColours {
  red(text: string): string;
  green(text: string): string;
}

const PLAIN: DiffColours = { red: String, green: String };
const UNIT_SPACE_OR_WORD = /\^[^^${]*[${]|\s+|[\p{L}\p{M}\p{N}*#@]+|./gsu;
const MOST_EDITS = 2000;

/** In the notation of `git diff --word-diff`. A lexical unit counts as one word. */
export function wordDiff(before: string, after: string, colours: DiffColours = PLAIN): string {
  const [old, fresh] = [before, after].map((text) => text.match(UNIT_SPACE_OR_WORD) ?? []);
  const removal = (text: string): string => colours.red(`[-${text}-]`);
  const addition = (text: string): string => colours.green(`{+${text}+}`);
  const changes = diffArrays(old, fresh, { maxEditLength: MOST_EDITS });
  if (changes === undefined) return removal(before) + addition(after);
  return changes
    .map(({ added, removed, value }) =>
      (added ? addition : removed ? removal : String)(value.join('')),
    )
    .join('');
}

/** Why a sentence does not pass, as labelled lines. */
export function describeFailure(sentence: SentenceResult, colours?: DiffColours): string {
  const show = ({ expected, output }: StepResult): string =>
    expected === undefined ? output : wordDiff(expected, output, colours);
  const failing = failingSteps(sentence.steps);
  const first = sentence.steps.find(hasChanged);
  const rows = [['input', sentence.input]];
  if (sentence.error !== undefined) rows.push(['error', sentence.error]);
  if (first !== undefined && !failing.includes(first)) rows.push([first.step, show(first)]);
  for (const step of failing) {
    rows.push([step.step, show(step)], ...step.gold.map((ideal) => ['gold', ideal]));
  }
  const width = Math.max(...rows.map(([label]) => label.length));
  return rows.map(([label, text]) => `  ${label.padEnd(width)}  ${text}`).join('\n');
}

export function headline({ status, steps }: SentenceResult): string {
  if (status === 'changed') return `changed, first at ${steps.find(hasChanged)?.step}`;
  return status === 'new' ? 'new, with no expected output yet' : 'could not be translated';
}
