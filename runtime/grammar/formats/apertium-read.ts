import { BoundedCache } from '../../stream/bounded-cache.js';
import type { Engine } from '../engine.js';
import { addMappings, addPlainTags, orderAfter, partsOf, Reading } from '../reading.js';
import { featuresOfAll, TagKind, type Features, type Tag } from '../tags/lexicon.js';
import type { Analysis, AnalysisReader } from '../word.js';

/** Stand in for escaped characters while a unit is cut up. No text has a NUL. */
const HIDDEN_SLASH = '\0s';
const HIDDEN_ANGLE = '\0a';

const RUN_OF_TAGS = /^(?:<[^<>+"\0]+>)*$/;
const TAG = /<([^>]*)>/;
/** A part ends at a `+` that is not inside a tag. */
const PART = /((?:<[^>]*>|[^+])*)\+/g;

/** Ordinary tags that many readings end in, such as `<n><f><sg>`, read once for all of them. */
interface TagRun {
  readonly tags: readonly Tag[];
  readonly features: Features;
}

function hideEscapes(text: string): string {
  return text.replace(/\\(.?)/gs, (_, character: string) =>
    character === '/' ? HIDDEN_SLASH : character === '<' ? HIDDEN_ANGLE : character,
  );
}

function revealEscapes(text: string): string {
  return text.replaceAll(HIDDEN_SLASH, '/').replaceAll(HIDDEN_ANGLE, '<');
}

/**
 * CG-3 takes an empty wordform, `"<>"`, for the lemma of a part of its own, and of all the others.
 * As that destroys the analyses, we follow it only under Apertium 3.8.
 */
function underEmptyForm(reading: Reading, form: Tag): Reading {
  const head = new Reading([form], reading.order);
  head.sub = reading;
  for (const part of partsOf(head)) part.lemma = form.text;
  return head;
}

function isPrintedAsRead({ kind, text }: Tag): boolean {
  return kind === TagKind.Plain && text[0] !== '#';
}

/** Reads a lexical unit of Apertium's stream. */
export class UnitReader implements AnalysisReader {
  private hasEscapes = false;
  /** Null for a text that is not just ordinary tags. */
  private readonly runs = new BoundedCache<string, TagRun | null>(1 << 12);

  constructor(
    private readonly engine: Engine,
    private readonly firstPartIsMain: boolean,
  ) {}

  analyse(unit: string): Analysis {
    this.hasEscapes = unit.includes('\\');
    const fields = (this.hasEscapes ? hideEscapes(unit) : unit).split('/');
    const [head] = fields;
    const angle = head.indexOf('<');
    // With nothing after it, CG-3 1.3 takes the unit's closing `$` for a letter of the wordform.
    const isClosed = fields.length > 1 || this.engine.settings.isCg15;
    const spelling = angle >= 0 ? head.slice(0, angle) : isClosed ? head : `${head}$`;
    const form = this.engine.lexicon.describe(`"<${this.plain(spelling)}>"`, TagKind.Wordform);
    const readings: Reading[] = [];
    for (let index = 1; index < fields.length; index++) {
      const simple = this.simpleReading(form, fields[index], readings.length);
      if (simple === undefined) this.addAnalysis(readings, form, fields[index]);
      else readings.push(simple);
    }
    if (spelling === '' && !this.engine.settings.isCg15) {
      readings.forEach((reading, at) => (readings[at] = underEmptyForm(reading, form)));
    }
    const formTags = angle < 0 ? undefined : this.formTags(head.slice(angle));
    if (readings.length === 0) readings.push(this.engine.words.magicReading(form));
    return { form, formTags, readings: readings.slice() };
  }

  private plain(text: string): string {
    return this.hasEscapes ? revealEscapes(text) : text;
  }

  private tag(text: string): Tag {
    return this.engine.lexicon.tag(this.plain(text));
  }

  private formTags(text: string): Reading {
    const run = this.runOf(text);
    if (run !== null) return new Reading(run.tags.slice(), 0);
    const names = text.replaceAll('<', '').split('>').slice(0, -1);
    return new Reading(
      names.map((name) => this.tag(name)),
      0,
    );
  }

  runOf(text: string): TagRun | null {
    let run = this.runs.get(text);
    if (run === undefined) {
      run = RUN_OF_TAGS.test(text) ? this.readRun(text) : null;
      this.runs.set(text, run);
    }
    return run;
  }

  private readRun(text: string): TagRun | null {
    const tags: Tag[] = [];
    for (let start = 0, end; start < text.length; start = end + 1) {
      end = text.indexOf('>', start);
      const tag = this.engine.lexicon.tag(text.slice(start + 1, end));
      const recurs = text.includes(text.slice(start, end + 1), end);
      if (recurs || !isPrintedAsRead(tag)) return null;
      tags.push(tag);
    }
    return { tags, features: featuresOfAll(tags) };
  }

  /** The usual analysis: a lemma, and then tags that many others have. */
  private simpleReading(form: Tag, analysis: string, index: number): Reading | undefined {
    const angle = analysis.indexOf('<');
    if (angle === 0 || analysis.includes('+') || analysis.includes('>#')) return undefined;
    const run = this.runOf(angle < 0 ? '' : analysis.slice(angle));
    if (run === null) return undefined;
    const lemma = this.tag(`"${angle < 0 ? analysis : analysis.slice(0, angle)}"`);
    const reading = new Reading([form, lemma].concat(run.tags), orderAfter(index));
    reading.lemma = lemma.text;
    return reading;
  }

  /** One part of an analysis. All its text outside tags is the lemma, also a queue such as `# up`. */
  private partTags(part: string): Tag[] {
    const pieces = part.split(TAG);
    const words = pieces.filter((_, index) => index % 2 === 0);
    const tags = pieces.filter((_, index) => index % 2 === 1).map((name) => this.tag(name));
    // Tags that stand before any of the lemma go last.
    const early = Math.max(0, words.findIndex(Boolean));
    const lemma = this.tag(`"${words.join('').replaceAll('<', '')}"`);
    return [lemma, ...tags.slice(early), ...tags.slice(0, early)];
  }

  private addAnalysis(readings: Reading[], form: Tag, analysis: string): void {
    const copies: Reading[] = [];
    const order = orderAfter(readings.length);
    const parts = [...`${analysis}+`.matchAll(PART)].map(([, text]) => {
      const part = new Reading([form], order);
      addMappings(copies, part, addPlainTags(part, this.partTags(text)), true);
      return part;
    });
    if (!this.firstPartIsMain) parts.reverse();
    parts.forEach((part, index) => (part.sub = parts[index + 1]));
    readings.push(...copies, parts[0]);
  }
}
