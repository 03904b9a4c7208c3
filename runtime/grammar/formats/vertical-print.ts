import type { Cohort } from '../cohort.js';
import { DEPENDENCY_TAG, RELATION_TAG } from '../dependencies.js';
import type { Engine } from '../engine.js';
import { inOutputOrder, partsOf, type Reading } from '../reading.js';
import { byHash } from '../tags/hash.js';
import { END_TAG, START_TAG } from '../tags/lexicon.js';
import type { Assignment, Window } from '../window.js';
import type { Word } from '../word.js';
import { ANY_VALUE, finalReadings, hitLabel } from './shared.js';

/** The flags of `vislcg3` that concern its stream, and what the grammar says of it. */
export interface VerticalOptions {
  readonly textDelimiters?: readonly RegExp[];
  readonly reopenedMappings?: readonly string[];
  readonly readsDeleted?: boolean;
  readonly ordered?: boolean;
  readonly showEndTags?: boolean;
  readonly uniqueTags?: boolean;
  readonly unicodeTags?: boolean;
  readonly splitMappings?: boolean;
  readonly traceNameOnly?: boolean;
  readonly traceNoRemoved?: boolean;
  readonly absoluteDependencies?: boolean;
  readonly originalDependencies?: boolean;
  readonly noBreak?: boolean;
  readonly printsIds?: boolean;
  /** `-D`: the jump in the input's numbers that starts a window. */
  readonly dependencyGap?: number;
}

/** Text between cohorts stands on lines of its own. Mere spaces are left out. */
export function endedLine(text: string): string {
  if (/^[ \t]*$/.test(text)) return '';
  return text.endsWith('\n') ? text : `${text}\n`;
}

/** Items with the same key, in the order in which the keys first come. */
function classesOf<Item>(items: readonly Item[], keyOf: (item: Item) => string): Item[][] {
  const keys = items.map(keyOf);
  return [...new Set(keys)].map((key) => items.filter((_, index) => keys[index] === key));
}

function mappedParts(reading: Reading): number {
  return partsOf(reading).filter(({ mapping }) => mapping !== undefined).length;
}

/** The first of some readings, with the mapping tags of all at its end. */
function withAllMappings(readings: readonly Reading[]): Reading {
  const mappings = readings.flatMap(({ mapping }) => mapping ?? []);
  const line = readings[0].copy();
  const unmapped = line.tags.filter((tag) => tag !== line.mapping);
  line.setTags([...unmapped, ...new Map(mappings.map((tag) => [tag.text, tag])).values()]);
  return line;
}

/** Of readings that differ only in their mappings, an unmapped one beside a mapped one gives way. */
function outranked(alike: readonly Reading[]): Reading[] {
  const isMapped = alike.map((reading) => mappedParts(reading) > 0);
  return alike.filter((_, at) => !isMapped[at] && (isMapped[at - 1] || isMapped[at + 1]));
}

export function commandLines(assignments: readonly Assignment[]): string[] {
  const variables = [...new Map(assignments)].sort(([first], [second]) => byHash(first, second));
  return variables.map(([name, value]) => {
    if (value === undefined) return `<STREAMCMD:REMVAR:${name}>\n`;
    return `<STREAMCMD:SETVAR:${name}${value === ANY_VALUE ? '' : `=${value}`}>\n`;
  });
}

/** Writes windows in CG-3's own format: a line for each wordform, and one for each reading. */
export class VerticalPrinter {
  constructor(
    private readonly engine: Engine,
    private readonly options: VerticalOptions,
  ) {}

  wordText({ form, formTags }: Word): string {
    return (formTags?.tags ?? [form]).map((tag) => tag.text).join(' ');
  }

  readingText(reading: Reading, { form }: Word): string {
    const { showEndTags, uniqueTags, originalDependencies } = this.options;
    const { hasDependencies, settings } = this.engine;
    const texts = reading.tags
      .map((tag) => tag.text)
      .filter((text) => text !== reading.lemma && text !== form.text && text !== START_TAG)
      .filter((text) => showEndTags || text !== END_TAG)
      .filter((text) => !hasDependencies || originalDependencies || !DEPENDENCY_TAG.test(text))
      .filter((text) => !settings.usesRelations || !RELATION_TAG.test(text));
    return [reading.lemma ?? '', ...(uniqueTags ? new Set(texts) : texts)].join(' ');
  }

  windowText({ reported, cohorts, textAfter }: Window): string {
    const commands = commandLines(reported);
    const body = cohorts.map((cohort) => this.cohortText(cohort));
    return [...commands, ...body, endedLine(textAfter), this.options.noBreak ? '' : '\n'].join('');
  }

  private cohortText(cohort: Cohort): string {
    const { word, extras } = cohort;
    const showsRemoved = this.engine.settings.trace && !this.options.traceNoRemoved;
    let text = '';
    if (extras.isRemoved ? showsRemoved : cohort.position > 0) {
      text = `${extras.isRemoved ? '; ' : ''}${this.wordText(word)}\n`;
      text += this.listText(cohort, finalReadings(cohort), extras.isRemoved);
      if (showsRemoved) {
        text += this.listText(cohort, extras.delayed, true);
        text += this.listText(cohort, extras.deleted, true);
      }
    }
    const removed = extras.removed.map((each) => this.cohortText(each));
    return text + endedLine(cohort.text) + removed.join('');
  }

  private listText(cohort: Cohort, readings: readonly Reading[], isRemoved: boolean): string {
    const families = this.options.splitMappings
      ? readings.map((reading) => [reading])
      : classesOf(readings, (reading) => this.basicKey(partsOf(reading)));
    const struck = families.flatMap(outranked);
    const groups = families.flatMap((family) =>
      classesOf(family, (each) => `${mappedParts(each)} ${partsOf(each).map(({ hits }) => hits)}`),
    );
    const lines = new Map(
      groups.map((group) => [
        groups.length < readings.length ? withAllMappings(group) : group[0],
        isRemoved || struck.includes(group[0]),
      ]),
    );
    return inOutputOrder([...lines.keys()])
      .map((reading) => this.linesOf(cohort, reading, lines.get(reading) === true))
      .join('');
  }

  private basicKey(parts: readonly Reading[]): string {
    const texts = parts.map(({ tags, mapping }) =>
      this.options.ordered
        ? tags.map((tag) => tag.text)
        : [...new Set(tags.map((tag) => tag.text))].filter((text) => text !== mapping?.text).sort(),
    );
    return JSON.stringify(texts);
  }

  private linesOf(cohort: Cohort, reading: Reading, isStruck: boolean): string {
    const { engine } = this;
    if (reading.isMagic || (isStruck && !engine.settings.trace)) return '';
    const links = this.dependencyText(cohort) + relationsText(cohort, this.options.printsIds);
    const lines = partsOf(reading).map((part, depth) => {
      const hits = part.hits.map((hit) => ` ${hitLabel(engine, hit, this.options.traceNameOnly)}`);
      const indent = (isStruck ? ';' : '') + '\t'.repeat(depth + 1);
      return `${indent}${this.readingText(part, cohort.word)}${links}${hits.join('')}\n`;
    });
    return lines.join('');
  }

  private dependencyText(cohort: Cohort): string {
    const { hasDependencies, hasSpanningDependency, settings } = this.engine;
    const { parent, isRemoved } = cohort.extras;
    if (!hasDependencies || isRemoved) return '';
    const address = ({ number, position, sentence }: Cohort): string => {
      if (this.options.absoluteDependencies) return `${number}`;
      if (!hasSpanningDependency) return `${position}`;
      return sentence.number + `${position}`.padStart(`${settings.hardLimit}`.length, '0');
    };
    const head = parent === undefined || parent.sentence.isPrinted ? cohort : parent;
    return ` #${address(cohort)}${this.options.unicodeTags ? '→' : '->'}${address(head)}`;
  }
}

function relationsText({ number, extras: { relations } }: Cohort, printsId = false): string {
  if (relations === undefined) return printsId ? ` ID:${number}` : '';
  const tags = [...relations]
    .sort(([first], [second]) => byHash(first, second))
    .flatMap(([name, targets]) => targets.map((target) => ` R:${name}:${target}`));
  return ` ID:${number}${tags.join('')}`;
}
