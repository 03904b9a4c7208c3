import type { Batch } from '../stream/batch.js';
import { BOND, bondIn, ESCAPE, SUPERBLANK } from '../stream/blanks.js';
import { BoundedCache } from '../stream/bounded-cache.js';
import { fieldsOf } from '../stream/fields.js';
import type { StageContext, UnitStage } from '../stream/stage.js';
import { applyCase } from '../text/case.js';
import { readMark } from './case-mark.js';
import { CHOICES } from './labels.js';
import { RuleAutomaton, type Move, type Place, type Spelling } from './rule-automaton.js';

export interface CaseRules {
  readonly file: string;
  /** The tags that the rules name, in the order of their labels. */
  readonly tags: readonly string[];
  readonly rules: readonly (readonly [weight: number, line: number, name: string])[];
  /** `-k`: the marks stay in the word-bound blanks. */
  readonly keepsMarks: boolean;
}

const SKIP = CHOICES.indexOf('skip');
/** Sorts after any choices. */
const AFTER_ALL = '9';
const BLANK_TOKEN = new RegExp(`${BOND}|(${ESCAPE}|${SUPERBLANK})`, 'gs');

/** What is worked out once for each distinct word with its mark. */
interface Entry {
  readonly form: string;
  readonly spelling: Spelling;
  /** By the key of a place. */
  readonly moves: Map<string, readonly Move[]>;
  /** By choice, once it has been made. */
  readonly recased: (string | undefined)[];
}

interface Word {
  readonly blank: string;
  readonly bond: string;
  readonly entry: Entry;
  /** By choice. */
  readonly votes: number[];
}

/** The latest words, as some rules match them. */
interface Match {
  readonly place: Place;
  /** A digit for each word: its index into `CHOICES`. */
  readonly choices: string;
}

/** The output is plain text, where a bond that belongs to no word would never be closed. */
function withoutBonds(blank: string): string {
  return blank.includes('[[') ? blank.replace(BLANK_TOKEN, '$1') : blank;
}

/** `apertium-restore-caps`: each match of a rule votes, and each word takes the case that wins. */
export class CaseRestorer implements UnitStage {
  readonly reads = 'units';
  private readonly automaton: RuleAutomaton;
  private readonly entries = new BoundedCache<string, Entry>();
  private waiting: Word[] = [];
  private matches: Match[] = [];
  /** By rule, the choices of the one match that counts among those that end at the latest word. */
  private readonly completed = new Map<number, string>();
  private isAtBeginning = true;

  constructor(
    private readonly context: StageContext,
    private readonly rules: CaseRules,
  ) {
    this.automaton = new RuleAutomaton(context.tables, rules.tags);
  }

  process({ blanks, units, length }: Batch): void {
    for (let index = 0; index < length; index++) {
      this.advance(this.wordOf(blanks[index], units[index].text));
    }
    const inReach = [...this.matches.map(({ choices }) => choices), ...this.completed.values()];
    this.writeAllBut(inReach.reduce((most, choices) => Math.max(most, choices.length), 0));
  }

  finish(tail: string): void {
    // In the reference, a match that ends a document votes once more, each time for the next word.
    for (const [rule, choices] of this.completed) this.vote(rule, choices.slice(0, -1));
    this.writeAllBut(0);
    this.context.out.text(withoutBonds(tail));
    this.matches = [];
    this.completed.clear();
    this.isAtBeginning = true;
  }

  private wordOf(blank: string, text: string): Word {
    const bond = bondIn(blank, 'the last alone');
    const { cases, rest } = readMark(bond);
    const kept = this.rules.keepsMarks ? bond : rest;
    return {
      blank: withoutBonds(blank),
      bond: kept === '[[]]' ? '' : kept,
      entry: this.entryOf(cases, text),
      votes: [0, 0, 0, 0],
    };
  }

  private entryOf(cases: string, text: string): Entry {
    const key = `${cases}^${text}`;
    let entry = this.entries.get(key);
    if (entry === undefined) {
      const fields = fieldsOf(text, 'is part of the tag');
      const analysis = fields.length === 1 ? '' : fields[0];
      const form = fields.length === 1 ? text : fields.slice(1).join('');
      const spelling = this.automaton.spell([...cases.split('/'), analysis, form]);
      this.entries.set(key, (entry = { form, spelling, moves: new Map(), recased: [] }));
    }
    return entry;
  }

  private advance(word: Word): void {
    const { automaton, completed } = this;
    const start = this.isAtBeginning ? automaton.beginning : automaton.start;
    const extended: Match[] = [];
    this.isAtBeginning = false;
    this.waiting.push(word);
    if (completed.size > 0) completed.clear();
    this.matches.push({ place: start, choices: '' });
    for (const match of this.matches) {
      for (const { choice, target: place } of this.movesOf(word.entry, match.place)) {
        const choices = match.choices + choice;
        for (const rule of place.rules) {
          if (choices < (completed.get(rule) ?? AFTER_ALL)) completed.set(rule, choices);
        }
        // Matches come in the order of their choices, so a later twin could never count.
        const isTwin = (other: Match): boolean =>
          other.place.key === place.key && other.choices.length === choices.length;
        if (place.isOpen && !extended.some(isTwin)) extended.push({ place, choices });
      }
    }
    this.matches = extended;
    for (const [rule, choices] of completed) this.vote(rule, choices);
  }

  private movesOf(entry: Entry, place: Place): readonly Move[] {
    let moves = entry.moves.get(place.key);
    if (moves === undefined) {
      entry.moves.set(place.key, (moves = this.automaton.movesFrom(place, entry.spelling)));
    }
    return moves;
  }

  /** The choices are for the latest words. */
  private vote(rule: number, choices: string): void {
    const [weight, line, name] = this.rules.rules[rule];
    const start = this.waiting.length - choices.length;
    for (let offset = 0; offset < choices.length; offset++) {
      const choice = Number(choices[offset]);
      if (choice === SKIP) continue;
      const { votes, entry } = this.waiting[start + offset];
      votes[choice] += weight;
      const { trace } = this.context;
      trace?.({
        rule: name,
        file: this.rules.file,
        line,
        subject: `${entry.form} → ${CHOICES[choice]}`,
      });
    }
  }

  private writeAllBut(held: number): void {
    let text = '';
    for (const { blank, bond, entry, votes } of this.waiting.splice(
      0,
      this.waiting.length - held,
    )) {
      const form = inCase(entry, votes.lastIndexOf(Math.max(...votes)));
      text += bond === '' || form === '' ? blank + form : `${blank}${bond}${form}[[/]]`;
    }
    this.context.out.text(text);
  }
}

function inCase(entry: Entry, index: number): string {
  const choice = CHOICES[index];
  if (choice === 'dix' || choice === 'skip') return entry.form;
  return (entry.recased[index] ??= applyCase(choice, entry.form));
}
