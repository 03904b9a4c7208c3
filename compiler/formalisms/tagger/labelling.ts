import { Tables } from '../../../runtime/tables.js';
import { LabelMatcher } from '../../../runtime/tagger/label-matcher.js';
import { Labeller, type Word } from '../../../runtime/tagger/labeller.js';
import { tagSequencePattern } from './emit.js';
import { labelTables } from './label-tables.js';
import { builtInLabel, type Tagset } from './model.js';

/** The runtime's labelling, run inside the compiler, so that training sees what tagging will. */
export class Labelling {
  readonly matcher: LabelMatcher;
  private readonly labeller: Labeller;

  constructor(
    readonly tagset: Tagset,
    file: string,
  ) {
    const tables = new Tables(labelTables(tagset.patterns, file));
    this.matcher = new LabelMatcher(tables);
    this.labeller = new Labeller(tables, {
      undefinedLabel: builtInLabel(tagset, 'kUNDEF'),
      preferences: tagset.preferences.map(tagSequencePattern),
      discards: tagset.discards.map(tagSequencePattern),
    });
  }

  wordsOf(unitText: string): Word[] {
    const words: Word[] = [];
    for (let word: Word | undefined = this.labeller.wordOf(unitText); word; word = word.next)
      words.push(word);
    return words;
  }
}
