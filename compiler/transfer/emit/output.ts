import type { Expression } from '../model.js';
import { builtInPart } from './clips.js';
import { ExpressionEmitter, flatten } from './expressions.js';
import type { Scope } from './scope.js';

function call(method: string, ...parameters: string[]): string {
  return `out.${method}(${parameters.join(', ')});`;
}

/** The statements for the items of an `<out>`. What may not be whole units goes out as text. */
export function emitOutput(items: readonly Expression[], scope: Scope): string[] {
  const values = new ExpressionEmitter(scope, true);
  return items.flatMap((item) => {
    switch (item.kind) {
      case 'blank':
        return call('blank');
      case 'numbered-blank':
        return call('stream.blank', values.emit(item));
      case 'unit': {
        const bond = values.bondOf(item);
        if (!item.multiword) return emitUnit(bond, flatten(item.members[0]), values);
        return call('multiword', bond, ...item.members.map((member) => values.joined(member)));
      }
      case 'chunk':
        return [
          call('open', ...values.pieces(item.head)),
          ...emitOutput(item.content, scope),
          call('close'),
        ];
      case 'spelt-chunk':
        return emitRechunk(item.parts, values, scope) ?? call('text', values.emit(item));
      default:
        return call('text', values.emit(item));
    }
  });
}

function emitUnit(bond: string, pieces: readonly Expression[], values: ExpressionEmitter): string {
  if (pieces.length === 0) return call('unit', bond);
  const [first, ...rest] = pieces;
  const form = values.wholeFormOf(first);
  if (form !== undefined) {
    if (rest.length === 0) return call('whole', bond, form);
    return call('inflected', bond, `${form}.lemma`, `${form}.tail.text`, ...values.pieces(rest));
  }
  const lemma = values.lemmaOf(first);
  if (lemma === undefined) return call('unit', bond, ...values.pieces(pieces));
  return call('inflected', bond, lemma, ...values.pieces(rest));
}

/** Most chunks that interchunk writes end with the body of one that it read. */
function emitRechunk(
  parts: readonly Expression[],
  values: ExpressionEmitter,
  scope: Scope,
): string | undefined {
  const head = flatten(parts);
  const last = head.pop();
  if (last?.kind !== 'clip') return undefined;
  const part = builtInPart(last, scope);
  const chunk = scope.word(last.position);
  if (part === 'chcontent') return call('withContent', chunk, ...values.pieces(head));
  if (part !== 'whole') return undefined;
  if (head.length === 0) return call('wholeChunk', chunk);
  return call('withBody', chunk, ...values.pieces(head), ...values.piecesOfForm(last));
}
