import { TranslationError } from '../errors.js';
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

/** Only a long `<repeat>` of alternatives that choose differently comes near it. */
const MOST_MATCHES = 100_000;

const SKIP = CHOICES.indexOf('skip');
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

/** A run of words that some rule may yet match, by its last word, with one choice for each. */
interface Match {
  readonly word: Word;
  readonly choice: number;
  readonly place: Place;
  readonly before: Match | undefined;
  readonly length: number;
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
    this.writeAllBut(this.matches.reduce((most, match) => Math.max(most, match.length), 0));
  }

  finish(tail: string): void {
    this.writeAllBut(0);
    this.context.out.text(withoutBonds(tail));
    this.matches = [];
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
    const { automaton, matches: earlier } = this;
    this.waiting.push(word);
    this.matches = [];
    for (const match of earlier) this.extend(match, match.place, word);
    this.extend(undefined, this.isAtBeginning ? automaton.beginning : automaton.start, word);
    this.isAtBeginning = false;
    if (this.matches.length <= MOST_MATCHES) return;
    throw new TranslationError(
      `The rules of ${this.rules.file} match the same words in over ${MOST_MATCHES} ways.`,
    );
  }

  private extend(before: Match | undefined, from: Place, word: Word): void {
    const { entry } = word;
    let moves = entry.moves.get(from.key);
    if (moves === undefined) {
      entry.moves.set(from.key, (moves = this.automaton.movesFrom(from, entry.spelling)));
    }
    for (const { choice, target } of moves) {
      const match = { word, choice, place: target, before, length: (before?.length ?? 0) + 1 };
      for (const rule of target.rules) this.vote(match, rule);
      if (target.isOpen) this.matches.push(match);
    }
  }

  private vote(match: Match, rule: number): void {
    const [weight, line, name] = this.rules.rules[rule];
    for (let step: Match | undefined = match; step !== undefined; step = step.before) {
      if (step.choice === SKIP) continue;
      step.word.votes[step.choice] += weight;
      this.context.trace?.({
        rule: name,
        file: this.rules.file,
        line,
        subject: `${step.word.entry.form} → ${CHOICES[step.choice]}`,
      });
    }
  }

  private writeAllBut(held: number): void {
    let text = '';
    for (const { blank, bond, entry, votes } of this.waiting.splice(
      0,
      this.waiting.length - held,
    )) {
      const form = inCase(entry, votes.indexOf(Math.max(...votes)));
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
