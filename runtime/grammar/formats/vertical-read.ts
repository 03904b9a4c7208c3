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
  /** The readings that a more deeply indented line can be a sub-reading of. */
  private readonly open: { readonly indent: number; readonly reading: Reading }[] = [];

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

  /** Tells whether the line was a reading. */
  addReading(line: string, indent: number, isDeleted: boolean): boolean {
    const lemma = LEMMA.exec(line)?.[0];
    if (!lemma?.endsWith('"')) return false;
    const { open, engine } = this;
    while (open.length > 0 && indent <= open[open.length - 1].indent) open.pop();
    const above = open.at(-1)?.reading;
    // A reading has room for one sub-reading, and CG-3 drops a second.
    if (above?.sub !== undefined) return true;
    const reading = new Reading([this.form], orderAfter(this.readings.length));
    const tags = [engine.lexicon.tag(lemma), ...tagsOf(engine, line.slice(lemma.length))];
    const mappings = addPlainTags(reading, tags);
    if (above === undefined) {
      (isDeleted ? this.deleted : this.readings).push(reading);
      this.mappings.set(reading, mappings);
    } else {
      above.sub = reading;
      addMappings([], reading, mappings.slice(0, 1), true);
    }
    open.push({ indent, reading });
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
