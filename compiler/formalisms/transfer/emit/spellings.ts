import { quote } from '../../../core/codegen/quote.js';
import { literal, type Clip, type Expression } from '../model.js';
import { builtInPart, formOf } from './clips.js';
import { flatten, type ExpressionEmitter } from './expressions.js';
import type { Scope } from './scope.js';

const BUILT_IN_PIECES: ReadonlyMap<string | undefined, string> = new Map([
  ['tags', 'TAGS'],
  ['lemq', 'QUEUE'],
]);

/** A tag run of the file, and the form whose tags it reads. */
export interface Run {
  readonly form: string;
  readonly name: string;
}

/** Emits code for the runtime's `Spelling`, which finds a text from its pieces without joining them. */
export class SpellingEmitter {
  constructor(
    private readonly scope: Scope,
    private readonly values: ExpressionEmitter,
  ) {}

  emit(expressions: readonly Expression[]): string {
    const [first = [], ...rest] = this.groupsOf(expressions);
    return this.after(this.start(first), rest.flat());
  }

  /** Code for a lemma and its suffix, if the pieces start with a word's lemma. */
  wordOf([first, ...rest]: readonly Expression[]): [string, string] | undefined {
    const form = this.values.wholeFormOf(first);
    if (form !== undefined) return [`${form}.lemma`, this.after(`${form}.tail.spelling`, rest)];
    const lemma = this.values.lemmaOf(first);
    return lemma === undefined ? undefined : [lemma, this.emit(rest)];
  }

  /** Defined if all the pieces make one run. */
  runOf(pieces: readonly Expression[]): Run | undefined {
    const clips = pieces.filter((piece) => piece.kind === 'clip');
    if (clips.length === 0 || this.lengthOfRun(pieces) < pieces.length) return undefined;
    const code = `[${pieces.map((piece) => this.runPiece(piece)).join(', ')}]`;
    const name = this.scope.names.tagRun(code, clips.map(({ part }) => part).join(' '));
    return { form: formOf(clips[0], this.scope), name };
  }

  private after(spelling: string, expressions: readonly Expression[]): string {
    const texts = this.groupsOf(expressions).flatMap((group) => this.textsOf(group));
    return spelling + texts.map((text) => `.plus(${text})`).join('');
  }

  private start(group: readonly Expression[]): string {
    const run = this.runOf(group);
    if (run !== undefined) return `${run.form}.run(${run.name})`;
    const piece = group.at(0);
    if (piece?.kind === 'copy-case' && !this.scope.settings.keepsCase) {
      return `${this.spelt([piece.value])}.withCaseOf(${this.values.emit(piece.source)})`;
    }
    return this.spelt(group);
  }

  private spelt(expressions: readonly Expression[]): string {
    const [first = literal(''), ...rest] = flatten(expressions);
    if (first.kind === 'literal' && rest.length === 0) return this.scope.names.spelling(first.text);
    return `speller.spell(${this.values.joined(expressions)})`;
  }

  private textsOf(group: readonly Expression[]): string[] {
    const run = group.length > 1 ? this.runOf(group) : undefined;
    if (run !== undefined) return [`${run.form}.run(${run.name}).text`];
    const form = this.values.wholeFormOf(group[0]);
    if (form !== undefined) return [`${form}.lemma.text`, `${form}.tail.text`];
    return [this.values.emit(group[0])];
  }

  /** Each is a run, or one other piece. */
  private groupsOf(expressions: readonly Expression[]): Expression[][] {
    const pieces = flatten(expressions);
    const groups: Expression[][] = [];
    while (pieces.length > 0) groups.push(pieces.splice(0, Math.max(1, this.lengthOfRun(pieces))));
    return groups;
  }

  /** How many of the first pieces are literals, or clips of one form's tags. */
  private lengthOfRun(pieces: readonly Expression[]): number {
    let form: string | undefined;
    const end = pieces.findIndex((piece) => {
      if (piece.kind === 'literal') return false;
      if (piece.kind !== 'clip' || !this.readsTags(piece)) return true;
      return (form ??= formOf(piece, this.scope)) !== formOf(piece, this.scope);
    });
    return end < 0 ? pieces.length : end;
  }

  private readsTags(clip: Clip): boolean {
    const attribute = this.scope.file.attributes.get(clip.part);
    if (attribute !== undefined) return attribute.expression === undefined;
    return BUILT_IN_PIECES.has(builtInPart(clip, this.scope));
  }

  private runPiece(piece: Expression): string {
    if (piece.kind !== 'clip') return this.values.emit(piece);
    const { scope } = this;
    const value =
      BUILT_IN_PIECES.get(builtInPart(piece, scope)) ?? scope.names.attribute(piece.part);
    return piece.linkTo === '' ? value : `[${value}, ${quote(`<${piece.linkTo}>`)}]`;
  }
}
