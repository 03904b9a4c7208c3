import type { Engine } from '../engine.js';
import { addMappings, addPlainTags, inOutputOrder, orderAfter, Reading } from '../reading.js';
import { END_TAG, type Tag } from '../tags/lexicon.js';
import type { Word } from '../word.js';

const WORDFORM = /^"(?:\\.|[^\\])*?>"(?:\\.|[^ \\])*/;
const LEMMA = /^"(?:\\.|[^"\\])*"(?:\\.|[^ \\])*/;
const TAG = /"(?:\\.|[^"\\])*"?[^ ]*|[^ ]+/g;

function tagsOf(engine: Engine, text: string): Tag[] {
  return (text.match(TAG) ?? []).map((name) => engine.lexicon.tag(name));
}

/** A cohort of the vertical format whose lines are still being read. */
export class CohortDraft {
  readonly deleted: Reading[] = [];
  text = '';
  private readonly readings: Reading[] = [];
  private readonly mappings = new Map<Reading, readonly Tag[]>();
  /** The lines that have been taken as readings or sub-readings. */
  private readonly lines: { readonly indent: number; readonly reading: Reading }[] = [];

  private constructor(
    private readonly engine: Engine,
    private readonly form: Tag,
    private readonly formTags: Reading | undefined,
  ) {}

  /** Undefined unless the line, whose spaces are collapsed, is a cohort's first. */
  static from(engine: Engine, line: string): CohortDraft | undefined {
    const spelling = line.startsWith('"<') ? WORDFORM.exec(line)?.[0] : undefined;
    if (!spelling?.endsWith('>"')) return undefined;
    const form = engine.lexicon.tag(spelling);
    const tags = tagsOf(engine, line.slice(spelling.length));
    return new CohortDraft(
      engine,
      form,
      tags.length > 0 ? new Reading([form, ...tags], 0) : undefined,
    );
  }

  /** Tells whether the line is a reading. It belongs to the latest line that is indented less. */
  addReading(line: string, indent: number, isDeleted: boolean): boolean {
    const lemma = LEMMA.exec(line)?.[0];
    if (!lemma?.endsWith('"')) return false;
    const above = this.lines.findLast((other) => other.indent < indent)?.reading;
    // A reading has room for one sub-reading.
    if (above?.sub !== undefined) return true;
    const list = isDeleted ? this.deleted : this.readings;
    const reading = new Reading([this.form], orderAfter(this.readings.length));
    const tags = [this.engine.lexicon.tag(lemma), ...tagsOf(this.engine, line.slice(lemma.length))];
    const mappings = addPlainTags(reading, tags);
    this.lines.push({ indent, reading });
    if (above === undefined) {
      list.push(reading);
      this.mappings.set(reading, mappings);
    } else {
      addMappings([], (above.sub = reading), mappings.slice(0, 1), true);
    }
    return true;
  }

  /** The word as delimiters see it, before its mapping tags. */
  preview(): Word {
    return this.engine.words.make(this.form, this.formTags, this.readings);
  }

  markAsLast(): void {
    if (this.readings.length === 0) this.readings.push(this.engine.words.magicReading(this.form));
    for (const reading of this.readings) reading.add(this.engine.lexicon.tag(END_TAG));
  }

  finish(reopenedMappings: readonly string[]): Word {
    const { readings } = this;
    for (const [reading, mappings] of this.mappings) {
      addMappings(
        this.deleted.includes(reading) ? this.deleted : readings,
        reading,
        mappings,
        true,
      );
    }
    for (const reading of readings) {
      if (reading.mapping && reopenedMappings.includes(reading.mapping.text))
        reading.isMapped = false;
    }
    return this.engine.words.make(this.form, this.formTags, inOutputOrder(readings));
  }
}
