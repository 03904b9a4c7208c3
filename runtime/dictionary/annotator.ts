import { ESCAPE, SUPERBLANK } from '../stream/blanks.js';
import { escapeText, unescape } from '../stream/escapes.js';
import { fieldsOf } from '../stream/fields.js';
import type { StageContext, UnitWriter, TextStage } from '../stream/stage.js';
import { Analyser, type AnalyserOptions } from './analyser.js';

export type AnnotatorOptions = AnalyserOptions;

const CDATA = /(<!\[CDATA\[.*?\]\]>)/s;
const MARKUP = new RegExp(`${ESCAPE}|${SUPERBLANK}`, 'gs');
const ESCAPE_OR_TAG = /\\(.)|<([^>]*)>/gs;

function fromBlank(blank: string): string {
  return blank.replace(MARKUP, (found) => unescape(found[0] === '[' ? found.slice(1, -1) : found));
}

function fromUnit(text: string): string {
  const [surface, first] = fieldsOf(text, 'is part of the tag');
  if (first === `*${surface}`) return `<d>${unescape(surface)}</d>`;
  return first.replace(ESCAPE_OR_TAG, (_, escaped?: string, tag = '') => escaped ?? `&${tag};`);
}

/**
 * `lt-proc -s`, for the SAO annotation system. Each word becomes its first analysis, with entities
 * for tags, and an unknown word stands in `<d>`. CDATA sections are this format's superblanks.
 */
export class Annotator implements TextStage {
  readonly reads = 'text';
  private readonly analyser: Analyser;
  private document = '';

  constructor({ tables, out }: StageContext, options: AnnotatorOptions) {
    const writeBlank = (blank: string): void => out.text(fromBlank(blank));
    const converter: UnitWriter = {
      unit: (blank, unit) => out.text(fromBlank(blank) + fromUnit(unit.text)),
      blank: writeBlank,
      text: writeBlank,
    };
    this.analyser = new Analyser({ tables, out: converter }, options);
  }

  process(text: string): void {
    this.document += text;
  }

  finish(): void {
    this.document.split(CDATA).forEach((piece, index) => {
      this.analyser.process(index % 2 === 0 ? escapeText(piece) : `[${escapeText(piece)}]`);
    });
    this.document = '';
    this.analyser.finish();
  }
}
