import { BoundedCache, ownCopy } from '../../stream/bounded-cache.js';
import type { Engine } from '../engine.js';
import {
  addMappings,
  addPlainTags,
  NOTHING,
  orderAfter,
  partsOf,
  Reading,
  type TagRun,
} from '../reading.js';
import { TagKind, type Tag } from '../tags/lexicon.js';
import type { Analysis, AnalysisReader } from '../word.js';

/** Stand in for escaped characters while a unit is cut up. No text has a NUL. */
const HIDDEN_SLASH = '\0s';
const HIDDEN_ANGLE = '\0a';

const RUN_OF_TAGS = /^(?:<[^<>+"\0]+>)*$/;
const PLUS = 0x2b;
const OPEN_ANGLE = 0x3c;

function hideEscapes(text: string): string {
  return text.replace(/\\(.?)/gs, (_, character: string) =>
    character === '/' ? HIDDEN_SLASH : character === '<' ? HIDDEN_ANGLE : character,
  );
}

function revealEscapes(text: string): string {
  return text.replaceAll(HIDDEN_SLASH, '/').replaceAll(HIDDEN_ANGLE, '<');
}

/** Links the parts of a reading the other way round, and returns its new head. */
function reversed(reading: Reading): Reading {
  let head = reading;
  partsOf(reading).forEach((part, index) => {
    part.sub = index === 0 ? undefined : head;
    head = part;
  });
  return head;
}

/** CG-3 takes an empty wordform, `"<>"`, for the lemma of a part of its own, and of all the others. */
function underEmptyForm(reading: Reading, form: Tag): Reading {
  const head = new Reading([form], reading.order);
  head.sub = reading;
  for (const part of partsOf(head)) part.lemma = form.text;
  return head;
}

function isPrintedAsRead({ kind, text }: Tag): boolean {
  return kind === TagKind.Plain && text[0] !== '#';
}

/** One lemma of an analysis, and its tags. */
interface Part {
  readonly lemma: string;
  readonly tags: readonly Tag[];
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
    // With nothing after it, CG-3 takes the unit's closing `$` for a letter of the wordform.
    const spelling = angle >= 0 ? head.slice(0, angle) : fields.length > 1 ? head : `${head}$`;
    const form = this.engine.lexicon.describe(`"<${this.plain(spelling)}>"`, TagKind.Wordform);
    const readings: Reading[] = [];
    for (let index = 1; index < fields.length; index++) {
      const simple = this.simpleReading(form, fields[index], readings.length);
      if (simple === undefined) this.addReading(readings, form, this.partsOf(fields[index]));
      else readings.push(simple);
    }
    if (spelling === '')
      readings.forEach((reading, at) => (readings[at] = underEmptyForm(reading, form)));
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
    const names = text.replaceAll('<', '').split('>').slice(0, -1);
    return new Reading(
      names.map((name) => this.tag(name)),
      0,
    );
  }

  private runOf(text: string): TagRun | null {
    let run = this.runs.get(text);
    if (run === undefined) {
      const { tags } = this.formTags(text);
      const isOrdinary = RUN_OF_TAGS.test(text) && tags.every(isPrintedAsRead);
      run = isOrdinary ? { text: ownCopy(text), tags } : null;
      this.runs.set(text, run);
    }
    return run;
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
    reading.run = run;
    return reading;
  }

  /** What stands outside the tags is the lemma, also a queue such as `# away` after them. */
  private partsOf(analysis: string): Part[] {
    const parts: Part[] = [];
    let lemma = '';
    let tags: Tag[] = [];
    let leading: readonly Tag[] = NOTHING;
    let start = 0;
    for (let at = 0; at <= analysis.length; at++) {
      const code = at < analysis.length ? analysis.charCodeAt(at) : PLUS;
      if (code !== PLUS && code !== OPEN_ANGLE) continue;
      lemma += analysis.slice(start, at);
      const close = code === OPEN_ANGLE ? analysis.indexOf('>', at) : -1;
      if (code === PLUS) {
        parts.push({ lemma, tags: leading === NOTHING ? tags : tags.concat(leading) });
        lemma = '';
        tags = [];
        leading = NOTHING;
      } else if (close >= 0) {
        const tag = this.tag(analysis.slice(at + 1, close));
        if (lemma === '') leading = [...leading, tag];
        else tags.push(tag);
        at = close;
      }
      start = at + 1;
    }
    return parts;
  }

  private addReading(readings: Reading[], form: Tag, parts: readonly Part[]): void {
    const main = new Reading([form], orderAfter(readings.length));
    let reading = main;
    for (let index = parts.length - 1; index >= 0; index--) {
      const lemma = this.tag(`"${parts[index].lemma}"`);
      reading.tags.push(lemma);
      reading.lemma = lemma.text;
      addMappings(readings, reading, addPlainTags(reading, parts[index].tags), true);
      if (index > 0) reading = reading.sub = new Reading([form], main.order);
    }
    readings.push(this.firstPartIsMain && parts.length > 1 ? reversed(main) : main);
  }
}
