import type { Batch } from '../stream/batch.js';
import { escapeText } from '../stream/escapes.js';
import type { StageContext, UnitStage } from '../stream/stage.js';
import { UnitMemo } from '../stream/unit.js';
import { capitalsOf, listResults, type LookUpOptions } from './results.js';
import { Transducer } from './transducer.js';

/** A `+` joins two units, and a `#` begins the invariable end of a multiword. Both follow a tag. */
const JOINT = /(?<=(?<!\\)>)\+/;
const TAIL = /(?<=(?<!\\)>)#/;
const TAG = /(\\.)|<[^<>]*>/g;

/** Inflects units, as `hfst-proc -g` does. */
export class Generator implements UnitStage {
  readonly reads = 'units';
  private readonly transducer: Transducer;
  private readonly marked = new UnitMemo((text) => this.generate(text, 'some'));
  private readonly unmarked = new UnitMemo((text) => this.generate(text, 'none'));

  constructor(
    private readonly context: StageContext,
    private readonly options: LookUpOptions,
  ) {
    this.transducer = new Transducer(context.tables);
  }

  process(batch: Batch): void {
    const memo = this.context.options.markUnknown ? this.marked : this.unmarked;
    for (let index = 0; index < batch.length; index++) {
      this.context.out.text(batch.blanks[index] + memo.of(batch.units[index]));
    }
  }

  finish(tail: string): void {
    this.context.out.text(tail);
  }

  private generate(unit: string, asked: LookUpOptions['marks']): string {
    const marks = this.options.marks ?? asked;
    const failed = (mark: string, text: string): string =>
      (marks === 'none' ? '' : mark) + escaped(marks === 'all' ? text : text.replace(TAG, '$1'));
    if (unit.startsWith('*')) return escaped(marks === 'none' ? unit.slice(1) : unit);
    if (unit.startsWith('@')) return failed('\\@', unit.slice(1));
    if (unit.startsWith('#')) return escaped(unit.slice(1));
    const [word, ...tails] = unit.split(TAIL);
    if (word === '') return '';
    const inParts = (): string =>
      word
        .split(JOINT)
        .map((part) => this.lookUp(part) ?? failed('#', part))
        .join('');
    return (this.lookUp(word) ?? inParts()) + escaped(tails.join(''));
  }

  private lookUp(word: string): string | undefined {
    const { transducer, options } = this;
    const tokens: string[] = [];
    let paths = transducer.initial;
    for (let index = 0; index < word.length && paths.length > 0;) {
      const isEscaped = word[index] === '\\';
      const token = isEscaped ? word.charAt(++index) : transducer.tokenAt(word, index);
      tokens.push(token);
      paths = transducer.step(paths, token, !options.caseSensitive);
      index += token.length;
    }
    const finals = paths.filter((path) => transducer.isFinal(path));
    if (finals.length === 0) return undefined;
    const forms = listResults(transducer, finals, 0, options);
    const capitals = options.dictionaryCase ? 0 : capitalsOf(tokens);
    // As in the reference, no form changes if the first one begins in the lemma's case.
    const fits = capitals === 0 || capitals === capitalsOf([...forms[0]]);
    return (fits ? forms : listResults(transducer, finals, capitals, options)).join('/');
  }
}

/** Escapes what is not escaped yet. */
function escaped(text: string): string {
  return text.replace(/\\.|[^\\]+/gs, (piece) =>
    piece.startsWith('\\') ? piece : escapeText(piece),
  );
}
