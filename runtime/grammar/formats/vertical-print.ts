import type { Cohort } from '../cohort.js';
import { DEPENDENCY_TAG, RELATION_TAG } from '../dependencies.js';
import type { Engine } from '../engine.js';
import { inOutputOrder, partsOf, type Reading } from '../reading.js';
import { byHash } from '../tags/hash.js';
import { END_TAG, START_TAG } from '../tags/lexicon.js';
import type { Window } from '../window.js';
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
}

/** Readings that are printed as one line. */
interface Group {
  readonly members: Reading[];
  readonly mappings: number;
  isStruck: boolean;
}

function endedLine(text: string): string {
  return text === '' || text.endsWith('\n') ? text : `${text}\n`;
}

/** The first of some readings, with the mapping tags of all. */
function merged(members: readonly Reading[]): Reading {
  const reading = members[0].copy();
  if (reading.mapping !== undefined) reading.remove(reading.mapping.text);
  for (const { mapping } of members)
    if (mapping && !reading.has(mapping.text)) reading.add(mapping);
  return reading;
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
    const variables = [...new Map(reported)].sort(([first], [second]) => byHash(first, second));
    const commands = variables.map(([name, value]) => {
      if (value === undefined) return `<STREAMCMD:REMVAR:${name}>\n`;
      return `<STREAMCMD:SETVAR:${name}${value === ANY_VALUE ? '' : `=${value}`}>\n`;
    });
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
    const groups = this.groups(readings);
    const lines = new Map(
      groups.map(({ members, isStruck }) => [
        groups.length < readings.length ? merged(members) : members[0],
        isStruck || isRemoved,
      ]),
    );
    return inOutputOrder([...lines.keys()])
      .map((reading) => this.linesOf(cohort, reading, lines.get(reading) === true))
      .join('');
  }

  /** Readings that differ only in their mappings are one; an unmapped twin of theirs is struck. */
  private groups(readings: readonly Reading[]): Group[] {
    const groups = new Map<string, Group>();
    const latest = new Map<string, Group>();
    readings.forEach((reading, index) => {
      const parts = partsOf(reading);
      const basic = this.options.splitMappings ? `${index}` : this.basicKey(parts);
      const mappings = parts.filter((part) => part.mapping !== undefined).length;
      const key = JSON.stringify([basic, mappings, parts.map((part) => part.hits)]);
      const twin = latest.get(basic);
      const isStruck = mappings === 0 && twin !== undefined && twin.mappings > 0;
      if (twin?.mappings === 0 && mappings > 0 && twin.members.length === 1) twin.isStruck = true;
      const group = groups.get(key) ?? { members: [], mappings, isStruck };
      group.members.push(reading);
      groups.set(key, group);
      latest.set(basic, group);
    });
    return [...groups.values()];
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
    const links = this.dependencyText(cohort) + relationsText(cohort);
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

function relationsText({ number, extras: { relations } }: Cohort): string {
  if (relations === undefined) return '';
  const tags = [...relations]
    .sort(([first], [second]) => byHash(first, second))
    .flatMap(([name, targets]) => targets.map((target) => ` R:${name}:${target}`));
  return ` ID:${number}${tags.join('')}`;
}
