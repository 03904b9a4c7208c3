import type { Engine } from '../engine.js';
import { addMappings, addPlainTags, NOTHING, orderAfter, partsOf, Reading } from '../reading.js';
import { TagKind, type Tag } from '../tags/lexicon.js';
import type { Word } from '../word.js';

/** Stand in for escaped characters while a unit is cut up. No text has a NUL. */
const HIDDEN_SLASH = '\0s';
const HIDDEN_ANGLE = '\0a';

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

/** One lemma of an analysis, and its tags. */
interface Part {
  readonly lemma: string;
  readonly tags: readonly Tag[];
}

/** Reads a lexical unit of Apertium's stream as a word. */
export class UnitReader {
  private hasEscapes = false;

  constructor(
    private readonly engine: Engine,
    private readonly firstPartIsMain: boolean,
  ) {}

  read(unit: string): Word {
    this.hasEscapes = unit.includes('\\');
    const fields = (this.hasEscapes ? hideEscapes(unit) : unit).split('/');
    const [head] = fields;
    const angle = head.indexOf('<');
    // With nothing after it, CG-3 takes the unit's closing `$` for a letter of the wordform.
    const spelling = angle >= 0 ? head.slice(0, angle) : fields.length > 1 ? head : `${head}$`;
    const form = this.engine.lexicon.describe(`"<${this.plain(spelling)}>"`, TagKind.Wordform);
    const readings: Reading[] = [];
    for (let index = 1; index < fields.length; index++) {
      this.addReading(readings, form, this.partsOf(fields[index]));
    }
    if (spelling === '')
      readings.forEach((reading, at) => (readings[at] = underEmptyForm(reading, form)));
    const formTags = angle < 0 ? undefined : this.formTags(head.slice(angle));
    return this.engine.words.make(form, formTags, readings);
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
