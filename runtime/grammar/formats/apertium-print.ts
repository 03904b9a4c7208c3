import type { Cohort } from '../cohort.js';
import { DEPENDENCY_TAG } from '../dependencies.js';
import type { Engine } from '../engine.js';
import { hashOf, inOutputOrder, partsOf, sameTags, type Reading } from '../reading.js';
import { joinHashes } from '../tags/hash.js';
import { END_TAG, START_TAG, TagKind, type Tag } from '../tags/lexicon.js';
import type { Word } from '../word.js';
import { finalReadings, hitLabel } from './shared.js';

/** The flags of `cg-proc`, and the grammar's SUBREADINGS. */
export interface ApertiumOptions {
  readonly firstPartIsMain?: boolean;
  /** `-w` */
  readonly wordformCase?: boolean;
  /** `-n` */
  readonly noWordforms?: boolean;
  /** `-1` */
  readonly firstOnly?: boolean;
  /** `-g` */
  readonly generation?: boolean;
}

const RESERVED = /[\^\\/$[\]{}<>]/;
const STARTS_LOWER = /^[a-z]/;
const FORM_HAS_CAPITAL = /^[^/]*\p{Uppercase}/u;
const LEMMAS = /(?:^|\+)[^<+]*/g;

function escape(text: string, form: string): string {
  const escaped = RESERVED.test(text) ? text.replace(/[\^\\/$[\]{}<>]/g, '\\$&') : text;
  return form.startsWith('@') ? escaped.replaceAll('@', '\\@') : escaped;
}

function isAllCapitals(form: string): boolean {
  if (STARTS_LOWER.test(form) || /(?!\p{Uppercase})\p{Alphabetic}/u.test(form)) return false;
  return /\p{Alphabetic}.*\p{Alphabetic}/su.test(form);
}

/** Raises the lemma's first small letter if the wordform has a capital at that very place. */
function withCapitalOf(form: string, lemma: string): string {
  const at = STARTS_LOWER.test(lemma) ? 0 : lemma.search(/\p{Ll}/u);
  if (at < 0 || at >= form.length) return lemma;
  const letter = form[at];
  if (STARTS_LOWER.test(letter) || !/\p{Lu}/u.test(letter)) return lemma;
  return lemma.slice(0, at) + lemma[at].toUpperCase()[0] + lemma.slice(at + 1);
}

/** A plain reading, in the case of its wordform. */
function inCaseOf(form: string, field: string): string {
  if (isAllCapitals(form)) return field.replace(LEMMAS, (lemma) => lemma.toUpperCase());
  const end = field.search(/[<+]|$/);
  return withCapitalOf(form, field.slice(0, end)) + field.slice(end);
}

/** The readings of a plain unit, or those at some places, in the order of its text. */
function fieldsAt(text: string, formEnd: number, places: readonly number[] | undefined): string[] {
  const fields: string[] = [];
  for (let slash = formEnd, place = 0; slash >= 0; place++) {
    const start = slash + 1;
    slash = text.indexOf('/', start);
    if (places !== undefined && !places.includes(place)) continue;
    fields.push(text.slice(start, slash < 0 ? text.length : slash));
  }
  return fields;
}

/** The same for all orders of a text's characters. */
function checksum(text: string): number {
  let sum = 0;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    sum = (sum + Math.imul(code * (code & 0xff), code)) & 0xfffffff;
  }
  return sum;
}

/** Plain readings that CG-3 prints only once have the same tags, in some order. */
function mayRepeat(fields: readonly string[]): boolean {
  for (let later = 1; later < fields.length; later++) {
    for (let index = 0; index < later; index++) {
      const first = fields[index];
      const second = fields[later];
      if (first.length === second.length && checksum(first) === checksum(second)) return true;
    }
  }
  return false;
}

/** CG-3 compares joined readings by a hash in which tags that trade places can cancel out. */
function joinedHash(reading: Reading): number {
  return partsOf(reading)
    .flatMap((part) => [hashOf(part), ...part.hits])
    .reduce(joinHashes);
}

function isRepeatOf(first: Reading, second: Reading): boolean {
  if (first.sub !== undefined || second.sub !== undefined || !sameTags(first, second)) return false;
  return first.hits.join() === second.hits.join();
}

function distinctJoined(readings: readonly Reading[]): readonly Reading[] {
  const hashes = readings.map((reading, index) => (reading.sub ? joinedHash(reading) : ~index));
  return readings.filter((_, index) => hashes.indexOf(hashes[index]) === index);
}

function distinct(readings: readonly Reading[]): readonly Reading[] {
  if (readings.length < 2) return readings;
  const kept: Reading[] = [];
  let joined = 0;
  for (let index = 0; index < readings.length; index++) {
    const reading = readings[index];
    let at = 0;
    while (at < kept.length && !isRepeatOf(kept[at], reading)) at++;
    if (at === kept.length) kept.push(reading);
    if (reading.sub !== undefined) joined++;
  }
  return joined > 1 ? distinctJoined(kept) : kept;
}

function opensStretch({ kind, text }: Tag): boolean {
  return kind === TagKind.Mapping || text[0] === '+';
}

/** Writes words as the text of lexical units. */
export class UnitPrinter {
  constructor(
    private readonly engine: Engine,
    private readonly options: ApertiumOptions,
  ) {}

  /** The whole unit, for a trace. */
  wordText(word: Word): string {
    const readings = word.readings.map((reading) => this.readingText(reading, word));
    return `^${[this.formText(word), ...readings].join('/')}$`;
  }

  readingText(reading: Reading, word: Word, dependency = ''): string {
    if (reading.isMagic) return '';
    const form = word.form.text.slice(2, -2);
    if (reading.sub === undefined) return this.partText(reading, form, true, dependency);
    const parts = partsOf(reading);
    if (!this.options.firstPartIsMain) parts.reverse();
    return parts.map((part, at) => this.partText(part, form, at === 0, dependency)).join('+');
  }

  /** As `unitText`, from the text of a plain word. Nothing if it takes more than that. */
  plainText({ text, places, profile }: Word): string | undefined {
    const { wordformCase, noWordforms, firstOnly, generation } = this.options;
    if (text === undefined || generation) return undefined;
    const changesCase = wordformCase === true && FORM_HAS_CAPITAL.test(text);
    if (places === undefined && !profile.isAmbiguous && !changesCase) {
      return noWordforms ? text.slice(text.indexOf('/') + 1) : text;
    }
    const formEnd = text.indexOf('/');
    const fields = fieldsAt(text, formEnd, places);
    if (mayRepeat(fields)) return undefined;
    const form = text.slice(0, formEnd);
    const count = firstOnly ? 1 : fields.length;
    let printed = noWordforms ? '' : `${form}/`;
    for (let index = 0; index < count; index++) {
      if (index > 0) printed += '/';
      printed += changesCase ? inCaseOf(form, fields[index]) : fields[index];
    }
    return printed;
  }

  /** @param cohort Needed only for its dependency, and for the readings that it has lost. */
  unitText(word: Word, cohort?: Cohort): string {
    const { noWordforms, firstOnly } = this.options;
    const dependency = cohort === undefined ? '' : this.dependencyText(cohort);
    let readings = inOutputOrder(distinct(cohort ? finalReadings(cohort) : word.readings));
    if (this.engine.settings.isCg15 && readings[0].isMagic) readings = readings.slice(1);
    const fields = noWordforms ? [] : [this.formText(word)];
    for (let index = 0; index < readings.length && !(firstOnly && index > 0); index++) {
      fields.push(this.readingText(readings[index], word, dependency));
    }
    if (cohort !== undefined && this.engine.settings.trace) {
      const { extras } = cohort;
      for (const lost of [...inOutputOrder(extras.delayed), ...inOutputOrder(extras.deleted)]) {
        fields.push(`¬${this.readingText(lost, word, dependency)}`);
      }
    }
    return fields.join('/');
  }

  private formText({ form, formTags }: Word): string {
    const spelling = form.text.slice(2, -2);
    const tags = formTags?.tags.map(({ text }) => `<${text}>`).join('') ?? '';
    return escape(spelling, spelling) + tags;
  }

  private dependencyText({ position, extras: { parent } }: Cohort): string {
    if (!this.engine.hasDependencies) return '';
    const isInView = parent !== undefined && !parent.sentence.isPrinted;
    return `<#${position}→${isInView ? parent.position : position}>`;
  }

  private partText(part: Reading, form: string, isFirst: boolean, dependency: string): string {
    const { wordformCase, generation } = this.options;
    const { trace } = this.engine.settings;
    let lemma = part.lemma?.slice(1, -1) ?? '';
    if (wordformCase && isAllCapitals(form)) lemma = lemma.toUpperCase();
    else if (wordformCase && isFirst) lemma = withCapitalOf(form, lemma);
    let text = escape(lemma, form);
    if (generation && text.startsWith('@')) text = `#${text.slice(1)}`;
    if (generation && !trace) return text;
    text += this.tagsText(part) + (isFirst ? dependency : '');
    return trace ? text + part.hits.map((hit) => `<${hitLabel(this.engine, hit)}>`).join('') : text;
  }

  /** A `+word` among the tags goes to the end, with the tags up to the next mapping. */
  private tagsText(part: Reading): string {
    const shown = part.tags.filter((tag) => this.isShown(tag));
    const isPostponed = (_: Tag, index: number): boolean =>
      shown.slice(0, index + 1).findLast(opensStretch)?.text[0] === '+';
    const ordered = shown.some(({ text }) => text[0] === '+')
      ? [...shown.filter((tag, index) => !isPostponed(tag, index)), ...shown.filter(isPostponed)]
      : shown;
    const [open, close] = this.options.generation ? ['\\<', '\\>'] : '<>';
    return ordered.map(({ text }) => (text[0] === '+' ? text : open + text + close)).join('');
  }

  private isShown({ kind, text }: Tag): boolean {
    if (kind >= TagKind.Lemma || text === START_TAG || text === END_TAG) return false;
    return !(this.engine.hasDependencies && DEPENDENCY_TAG.test(text));
  }
}
