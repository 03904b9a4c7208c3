import { quote } from '../../../core/codegen/quote.js';
import { literal, type Clip, type Expression, type LexicalUnit, type Position } from '../model.js';
import { bondSources } from './bond-sources.js';
import { builtInPart, emitClip, formOf, lemmaFormOf } from './clips.js';
import type { Scope } from './scope.js';

const CASE_LENDERS = { transfer: 'sl', interchunk: 'named', postchunk: 'tl' } as const;

/** Opens concatenations, joins neighbouring literals and drops empty ones. */
export function flatten(expressions: readonly Expression[]): Expression[] {
  const pieces: Expression[] = [];
  for (const piece of expressions.flatMap((each) =>
    each.kind === 'concat' ? flatten(each.parts) : each,
  )) {
    const last = pieces.at(-1);
    if (piece.kind !== 'literal') pieces.push(piece);
    else if (last?.kind === 'literal') pieces[pieces.length - 1] = literal(last.text + piece.text);
    else if (piece.text !== '') pieces.push(piece);
  }
  return pieces;
}

/** Emits values. Each result can stand as an operand without parentheses. */
export class ExpressionEmitter {
  /** @param takesBlanks Inside `<out>`, a `<b/>` uses its blank up. */
  constructor(
    private readonly scope: Scope,
    private readonly takesBlanks: boolean,
  ) {}

  emit(expression: Expression): string {
    const { scope } = this;
    switch (expression.kind) {
      case 'literal':
        return quote(expression.text);
      case 'variable':
        return scope.names.variable(expression.name);
      case 'clip':
        return emitClip(expression, scope);
      case 'blank':
        return this.takesBlanks ? 'out.takeBlank()' : 'out.peekBlank()';
      case 'numbered-blank': {
        const blank = `out.${this.takesBlanks ? 'take' : 'peek'}BlankAfter(${expression.position})`;
        return expression.formatOnly ? `formatIn(${blank})` : blank;
      }
      case 'without-tags':
        return `withoutTags(${this.emit(expression.value)})`;
      case 'unit-count':
        return 'String(out.wordCount)';
      case 'case-of':
        return this.caseOf(expression.clip);
      case 'case-from': {
        if (scope.settings.keepsCase) return this.emit(expression.value);
        const lemma = this.lemmaOf(expression);
        if (lemma !== undefined) return `${lemma}.text`;
        return `${this.lender(expression)}.lendCase(${this.emit(expression.value)})`;
      }
      case 'copy-case':
        if (scope.settings.keepsCase) return this.emit(expression.value);
        return `cases.copy(${this.emit(expression.source)}, ${this.emit(expression.value)})`;
      case 'concat':
        return this.joined(expression.parts);
      case 'unit': {
        const method = expression.multiword ? 'multiwordText' : 'unitText';
        const members = expression.members.map((member) => this.joined(member));
        return `out.${method}(${[this.bondOf(expression), ...members].join(', ')})`;
      }
      case 'chunk': {
        const { head, content } = expression;
        return this.joined([literal('^'), ...head, literal('{'), ...content, literal('}$')]);
      }
      case 'spelt-chunk':
        return this.joined([literal('^'), ...expression.parts, literal('$')]);
    }
  }

  lowerCase(expression: Expression): string {
    if (expression.kind === 'literal') return quote(expression.text.toLowerCase());
    const lemma = this.lemmaOf(expression);
    return lemma === undefined ? `${this.emit(expression)}.toLowerCase()` : `${lemma}.lower`;
  }

  joined(expressions: readonly Expression[]): string {
    const pieces = flatten(expressions).map((piece) => this.emit(piece));
    return pieces.length > 1 ? `(${pieces.join(' + ')})` : (pieces[0] ?? 'nothing');
  }

  /** Code for the runtime's `Lemma`, if the value is one. */
  lemmaOf(expression: Expression): string | undefined {
    if (expression.kind === 'case-from') {
      const lemma = this.lemmaOf(expression.value);
      if (this.scope.settings.keepsCase) return lemma;
      return lemma && `${this.lender(expression)}.lendCaseToLemma(${lemma})`;
    }
    if (expression.kind !== 'clip') return undefined;
    const part = builtInPart(expression, this.scope);
    if (part !== 'lem' && part !== 'lemh') return undefined;
    return `${lemmaFormOf(expression, this.scope)}.lemma${part === 'lemh' ? '.head' : ''}`;
  }

  /** Code for the runtime's `Form`, if the value is a whole word. */
  wholeFormOf(expression: Expression): string | undefined {
    if (expression.kind === 'case-from') {
      const form = this.wholeFormOf(expression.value);
      if (this.scope.settings.keepsCase) return form;
      return form && `${this.lender(expression)}.lendCaseToForm(${form})`;
    }
    if (expression.kind !== 'clip' || this.scope.file.level === 'interchunk') return undefined;
    return builtInPart(expression, this.scope) === 'whole'
      ? formOf(expression, this.scope)
      : undefined;
  }

  bondOf({ members }: LexicalUnit): string {
    return this.scope.bondOfUnit(bondSources(members.flat()));
  }

  private lender({ position }: Position): string {
    return `${this.scope.word(position)}.${CASE_LENDERS[this.scope.file.level]}`;
  }

  private caseOf(clip: Clip): string {
    const { scope } = this;
    if (builtInPart(clip, scope) === 'lem') return `${this.lemmaOf(clip)}.case`;
    return `${formOf(clip, scope)}.caseOf(${emitClip(clip, scope)})`;
  }
}
