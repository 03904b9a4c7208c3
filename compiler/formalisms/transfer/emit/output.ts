import type { Expression, LexicalUnit } from '../model.js';
import { builtInPart, formOf } from './clips.js';
import { ExpressionEmitter, flatten } from './expressions.js';
import type { Scope } from './scope.js';
import { SpellingEmitter } from './spellings.js';

function call(method: string, ...parameters: string[]): string {
  return `out.${method}(${parameters.join(', ')});`;
}

/** Emits the items of an `<out>`. What may not be whole units goes out as text. */
export class OutputEmitter {
  private readonly values: ExpressionEmitter;
  private readonly spellings: SpellingEmitter;

  constructor(private readonly scope: Scope) {
    this.values = new ExpressionEmitter(scope, true);
    this.spellings = new SpellingEmitter(scope, this.values);
  }

  emit(items: readonly Expression[]): string[] {
    return items.flatMap((item) => {
      switch (item.kind) {
        case 'blank':
          return call('blank');
        case 'numbered-blank':
          return `out.pendingBlank += ${this.values.emit(item)};`;
        case 'unit':
          return this.unit(item);
        case 'chunk': {
          const opening = call('open', this.spellings.emit(item.head));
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
    const start = pieces.findIndex(({ kind }) => kind !== 'variable');
    if (start < 0) return call('stored', bond, values.joined(pieces));
    const word = this.spellings.wordOf(pieces.slice(start));
    if (word === undefined) return call('unit', bond, this.spellings.emit(pieces));
    if (start > 0) return call('prefixed', bond, values.joined(pieces.slice(0, start)), ...word);
    return this.shortWord(bond, pieces) ?? call('word', bond, ...word);
  }

  /** The two commonest kinds of unit have methods of their own, which keeps rules short. */
  private shortWord(bond: string, [first, ...rest]: readonly Expression[]): string | undefined {
    const form = this.values.wholeFormOf(first);
    if (form !== undefined && rest.length === 0) return call('whole', bond, form);
    const run = this.spellings.runOf(rest);
    const isOfHead = run !== undefined && this.values.lemmaOf(first) === `${run.form}.lemma.head`;
    return isOfHead ? call('inflected', bond, run.form, run.name) : undefined;
  }

  /** Most chunks that interchunk writes end with the body of one that it read. */
  private chunkWithOldBody(parts: readonly Expression[]): string | undefined {
    const { scope } = this;
    const head = flatten(parts);
    const last = head.pop();
    if (last?.kind !== 'clip') return undefined;
    const part = builtInPart(last, scope);
    const chunk = scope.word(last.position);
    if (part === 'chcontent') return call('withContent', chunk, this.spellings.emit(head));
    if (part !== 'whole') return undefined;
    if (head.length === 0) return call('wholeChunk', chunk);
    return call(
      'withBody',
      chunk,
      `${this.spellings.emit(head)}.plus(${formOf(last, scope)}.text)`,
    );
  }
}
