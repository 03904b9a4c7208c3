import type { Cohort } from '../cohort.js';
import { sameBasic, type Reading } from '../reading.js';
import { RuleFlag } from '../rules.js';
import { boundTo, type Run } from '../run.js';
import { inSet, Operator, SetFlag } from '../sets.js';
import { byHash } from './hash.js';
import { satisfies } from './lexicon.js';
import { overlaps, parseComparison, type Comparison } from './numeric.js';
import { expanded, matchesText, TagType, type TagPattern } from './pattern.js';

/** A reading in its cohort, and whether the sets it meets are under `$$`. */
export interface Candidate {
  readonly reading: Reading;
  readonly cohort: Cohort;
  readonly unifying: boolean;
}

export function capture(run: Run, regex: RegExp | undefined, text: string): boolean {
  const match = regex?.exec(text);
  if (!match) return false;
  if (match.length > 1) run.captures = [...run.captures, ...match.slice(1).map((got) => got ?? '')];
  return true;
}

function comparisonsOf({ tags }: Reading, key: string): Comparison[] {
  return tags.flatMap(({ text }) => parseComparison(text) ?? []).filter((each) => each.key === key);
}

function findNumeric(wanted: Comparison, { reading, cohort }: Candidate): string | undefined {
  let { value } = wanted;
  if (!Number.isFinite(value)) {
    const all = cohort.word.readings.flatMap((each) => comparisonsOf(each, wanted.key));
    const extreme = value < 0 ? Math.min : Math.max;
    if (all.length > 0) value = extreme(...all.map((each) => each.value));
  }
  return reading.tags.find(({ text }) => {
    const found = parseComparison(text);
    return found !== undefined && overlaps({ ...wanted, value }, found);
  })?.text;
}

function findAmongTags(run: Run, pattern: TagPattern, { tags }: Reading): string | undefined {
  let found: string | undefined;
  for (const tag of tags) {
    if (!satisfies(tag, pattern)) continue;
    if (found === undefined || byHash(tag.text, found) < 0) found = tag.text;
  }
  if (found !== undefined) capture(run, pattern.regex, found);
  return found;
}

function wildcard(
  run: Run,
  type: TagType,
  found: string | undefined,
  unifying: boolean,
): string | undefined {
  return !unifying || (run.wildcards[type] ??= found) === found ? found : undefined;
}

/** The tags that ask about more than one tag of the reading, or about something else. */
function holdsOf(run: Run, pattern: TagPattern, candidate: Candidate): boolean {
  const { reading, cohort } = candidate;
  const { enclosure, variables, grammar } = run.engine;
  switch (pattern.type) {
    case TagType.LineRegex:
      return capture(run, pattern.regex, reading.tags.map((tag) => tag.text).join(' '));
    case TagType.Meta:
      return cohort.text !== '' && capture(run, pattern.regex, cohort.text);
    case TagType.Variable: {
      const value = variables.get(pattern.text);
      if (value === undefined || pattern.value === undefined) return value !== undefined;
      return capture(run, pattern.value.regex, value) || matchesText(pattern.value, value);
    }
    case TagType.NamedSet: {
      const named = grammar.namedSets?.find(([name]) => name === pattern.text);
      return named !== undefined && isMember(run, named[1], candidate);
    }
    case TagType.LeftParenthesis:
      return cohort.position === enclosure?.left && reading.has(enclosure.leftTag);
    case TagType.RightParenthesis:
      return cohort.position === enclosure?.right && reading.has(enclosure.rightTag);
    case TagType.Enclosure:
      return cohort.extras.enclosed.length > 0;
    case TagType.Target:
      return cohort === run.target;
    case TagType.Mark:
      return cohort === run.mark;
    case TagType.AttachTo:
      return cohort === run.attachTo;
    case TagType.SameBasic:
      return run.activePart !== undefined && sameBasic(reading, run.activePart);
    default:
      return false;
  }
}

/** The text of the tag by which a reading matches a pattern. */
export function findTag(run: Run, written: TagPattern, candidate: Candidate): string | undefined {
  const pattern = expanded(run, written);
  const { reading, cohort, unifying } = candidate;
  switch (pattern.type) {
    case TagType.Plain:
      return reading.has(pattern.text) ? pattern.text : undefined;
    case TagType.Caseless:
    case TagType.Regex:
    case TagType.LooseRegex:
      return findAmongTags(run, pattern, reading);
    case TagType.AnyLemma:
      return wildcard(run, pattern.type, reading.lemma, unifying);
    case TagType.AnyWordform:
      return wildcard(run, pattern.type, cohort.word.form.text, unifying);
    case TagType.AnySecondary: {
      const bound = unifying ? run.wildcards[pattern.type] : undefined;
      if (bound !== undefined) return reading.has(bound) ? bound : undefined;
      return wildcard(run, pattern.type, findAmongTags(run, pattern, reading), unifying);
    }
    case TagType.Numeric:
      return pattern.comparison && findNumeric(pattern.comparison, candidate);
    default:
      return holdsOf(run, pattern, candidate) ? pattern.text : undefined;
  }
}

function inList(run: Run, set: number, candidate: Candidate): boolean {
  const { cells, starts } = run.sets;
  const bound = candidate.unifying ? boundTo(run.bindings, set) : undefined;
  const { captures } = run;
  for (let entry = starts[set]; entry < starts[set + 1]; entry += cells[entry] + 1) {
    if (bound !== undefined && bound[0] !== entry) continue;
    const end = entry + cells[entry];
    let at = entry + 1;
    while (at <= end && findTag(run, run.lexicon.pattern(cells[at]), candidate) !== undefined) at++;
    if (at > end) {
      if (candidate.unifying && bound === undefined) run.bind(set, [entry]);
      return true;
    }
    run.captures = captures;
  }
  return false;
}

function inFormula(run: Run, set: number, candidate: Candidate): boolean {
  const { cells, starts } = run.sets;
  let holds = false;
  let isBarred = false;
  for (let at = starts[set]; at < starts[set + 1]; at += 2) {
    const operator: Operator = cells[at];
    const operand = cells[at + 1];
    if (operator === Operator.Or) {
      if (holds || isBarred) break;
      holds = isMember(run, operand, candidate);
    } else if (operator === Operator.And) {
      holds &&= isMember(run, operand, candidate);
    } else if ((holds || operator === Operator.FailFast) && isMember(run, operand, candidate)) {
      holds = false;
      isBarred ||= operator === Operator.FailFast;
    }
  }
  if (candidate.unifying && starts[set + 1] - starts[set] > 2) shareBinding(run, set);
  return holds;
}

/** Under `$$`, the first operand to be bound binds the others to an entry that they lack. */
function shareBinding(run: Run, set: number): void {
  const operands = run.sets.operands(set);
  const choices = operands.map((operand) => boundTo(run.bindings, operand));
  const shared = choices.find((choice) => choice !== undefined);
  if (shared === undefined) return;
  operands.forEach((operand, index) => choices[index] !== shared && run.bind(operand, shared));
}

function inUnifiedSets(run: Run, set: number, candidate: Candidate): boolean {
  const bound = boundTo(run.bindings, set);
  const operands = bound ?? run.sets.operands(set);
  const matched = operands.filter((operand) => isMember(run, operand, candidate));
  if (bound === undefined && matched.length > 0) run.bind(set, matched);
  return matched.length > 0;
}

/** Tests a reading against a set, binding and capturing as it goes. */
export function isMember(run: Run, set: number, candidate: Candidate): boolean {
  const flags = run.sets.flags(set);
  const bindsNothing =
    !(flags & SetFlag.HoldsUnification) && !(candidate.unifying && flags & SetFlag.Formula);
  if (bindsNothing) {
    if (!inSet(run.sets.signatureOf(candidate.reading), set)) return false;
    const captures = flags & SetFlag.Captures && run.flags & RuleFlag.Captures;
    if (!(flags & SetFlag.Inexact || captures || candidate.unifying)) return true;
  }
  if (flags & SetFlag.UnifiesSets) return inUnifiedSets(run, set, candidate);
  if (flags & SetFlag.UnifiesTags) return inFormula(run, set, { ...candidate, unifying: true });
  if (flags & SetFlag.Formula) return inFormula(run, set, candidate);
  return (flags & SetFlag.Everything) !== 0 || inList(run, set, candidate);
}

export function readingInSet(run: Run, reading: Reading, cohort: Cohort, set: number): boolean {
  const mustTry = run.flags & RuleFlag.KeepsFailedBindings;
  if (!mustTry && !inSet(run.sets.signatureOf(reading), set)) return false;
  return isMember(run, set, { reading, cohort, unifying: false });
}
