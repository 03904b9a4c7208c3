import type { Expression, LexicalUnit } from '../model.js';
import { builtInPart, formOf } from './clips.js';
import { ExpressionEmitter, flatten } from './expressions.js';
import { emitPieces, piecesOfForm, type Piece } from './pieces.js';
import type { Scope } from './scope.js';

function call(method: string, ...parameters: string[]): string {
  return `out.${method}(${parameters.join(', ')});`;
}

function textsOf(pieces: readonly Piece[]): string[] {
  return pieces.map(({ text }) => text);
}

/** Emits the items of an `<out>`. What may not be whole units goes out as text. */
export class OutputEmitter {
  private readonly values: ExpressionEmitter;

  constructor(private readonly scope: Scope) {
    this.values = new ExpressionEmitter(scope, true);
  }

  emit(items: readonly Expression[]): string[] {
    return items.flatMap((item) => {
      switch (item.kind) {
        case 'blank':
          return call('blank');
        case 'numbered-blank':
          return call('stream.blank', this.values.emit(item));
        case 'unit':
          return this.unit(item);
        case 'chunk': {
          const opening = call('open', ...textsOf(this.pieces(item.head)));
          return [opening, ...this.emit(item.content), call('close')];
        }
        case 'spelt-chunk':
          return this.chunkWithOldBody(item.parts) ?? call('text', this.values.emit(item));
        default:
          return call('text', this.values.emit(item));
      }
    });
  }

  private unit(unit: LexicalUnit): string {
    const { values } = this;
    const bond = values.bondOf(unit);
    if (unit.multiword) {
      return call('multiword', bond, ...unit.members.map((member) => values.joined(member)));
    }
    const pieces = flatten(unit.members[0]);
    if (pieces.length === 0) return call('unit', bond);
    const form = values.wholeFormOf(pieces[0]);
    if (form !== undefined && pieces.length === 1) return call('whole', bond, form);
    const lemma = form === undefined ? values.lemmaOf(pieces[0]) : `${form}.lemma`;
    if (lemma === undefined) return call('unit', bond, ...textsOf(this.pieces(pieces)));
    const rest = this.pieces(pieces).slice(1);
    const suffix = rest.at(0)?.suffix;
    if (suffix === undefined || rest.length > 2) {
      return call('inflected', bond, lemma, ...textsOf(rest));
    }
    return call('suffixed', bond, lemma, suffix, ...textsOf(rest.slice(1)));
  }

  /** Most chunks that interchunk writes end with the body of one that it read. */
  private chunkWithOldBody(parts: readonly Expression[]): string | undefined {
    const { scope } = this;
    const head = flatten(parts);
    const last = head.pop();
    if (last?.kind !== 'clip') return undefined;
    const part = builtInPart(last, scope);
    const chunk = scope.word(last.position);
    if (part === 'chcontent') return call('withContent', chunk, ...textsOf(this.pieces(head)));
    if (part !== 'whole') return undefined;
    if (head.length === 0) return call('wholeChunk', chunk);
    const pieces = [...this.pieces(head), ...piecesOfForm(formOf(last, scope))];
    return call('withBody', chunk, ...textsOf(pieces));
  }

  private pieces(expressions: readonly Expression[]): Piece[] {
    return emitPieces(expressions, this.values, this.scope);
  }
}
