import { foldCase } from '../../../runtime/anaphora/form.js';
import { comment, Identifiers, originComment, quote } from '../../core/codegen/quote.js';
import { importRuntime, writeModule, type CodeBlockWriter } from '../../core/codegen/writer.js';
import type { CompiledStage } from '../../core/program.js';
import { lineOf } from '../../core/source/source-file.js';
import type { AnaphoraRules, Item, Markable, Parameter, PatternItem } from './model.js';

/** The head of any pattern counts as a markable of this name. */
const HEAD = 'head';

function itemCondition({ requiredTags, excludedTags, lemma }: Item): string {
  const tests = [
    ...requiredTags.map((tag) => `form.has(${quote(tag)})`),
    ...excludedTags.map((tag) => `!form.has(${quote(tag)})`),
    ...(lemma === '' ? [] : [`form.foldedLemma === ${quote(foldCase(lemma))}`]),
  ];
  return tests.join(' && ') || 'true';
}

function longestPattern({ markables }: AnaphoraRules): number {
  const patterns = [...markables.values()].flatMap((markable) => markable.patterns);
  return patterns.reduce((longest, pattern) => Math.max(longest, pattern.length), 1);
}

class AnaphoraEmitter {
  private readonly identifiers = new Identifiers();
  private readonly categoryNumbers: ReadonlyMap<string, number>;

  constructor(
    private readonly rules: AnaphoraRules,
    private readonly writer: CodeBlockWriter,
  ) {
    this.categoryNumbers = new Map(
      [...rules.categories.keys()].map((name, index) => [name, index]),
    );
  }

  write(file: string): void {
    const { rules, writer } = this;
    writer.writeLine(importRuntime('anaphora/form', ['type Form']));
    writer.writeLine(importRuntime('anaphora/sentence', ['type Parameter', 'type Sentence']));
    writer.writeLine(importRuntime('anaphora/stage', ['AnaphoraStage']));
    writer.writeLine(importRuntime('stream/stage', ['type StageFactory']));
    writer.blankLine();
    this.writeTest('isDelimiter', rules.delimiters);
    const categories = [...rules.categories.values()].map(({ name, place, items }) => {
      writer.writeLine(originComment(place, name));
      return this.writeTest(this.identifiers.make('category', name), items);
    });
    const markables = [...rules.markables.values()].map((each) => this.writeMarkable(each));
    // Where several fit a word, the reference's hash table mostly yields the last one defined.
    const parameters = [...rules.parameters.values()].map((each) => this.writeParameter(each));
    writer.writeLine('export const createStage: StageFactory = (context) =>');
    writer.indent(() => {
      writer.write('new AnaphoraStage(context, ').inlineBlock(() => {
        writer.writeLine(`file: ${quote(file)},`);
        writer.writeLine(`longestPattern: ${longestPattern(rules)},`);
        writer.writeLine('isDelimiter,');
        writer.writeLine(`categories: [${categories.join(', ')}],`);
        writer.writeLine(`markables: [${markables.join(', ')}],`);
        writer.writeLine(`parameters: [${parameters.reverse().join(', ')}],`);
      });
      writer.write(');');
    });
  }

  private writeTest(name: string, items: readonly Item[]): string {
    this.writer.write(`function ${name}(form: Form): boolean`).block(() => {
      for (const item of items) this.writer.writeLine(`if (${itemCondition(item)}) return true;`);
      this.writer.writeLine('return false;');
    });
    this.writer.blankLine();
    return name;
  }

  private writeMarkable({ name, place, patterns }: Markable): string {
    const identifier = this.identifiers.make('markable', name);
    this.writer.writeLine(originComment(place, name));
    this.writer.write(`function ${identifier}(sentence: Sentence): void`).block(() => {
      for (const pattern of patterns) this.writePattern(name, pattern);
    });
    this.writer.blankLine();
    return identifier;
  }

  /** Words are counted back from the latest. */
  private writePattern(markable: string, pattern: readonly PatternItem[]): void {
    const { writer, categoryNumbers } = this;
    if (pattern.length === 0 || pattern.some(({ name }) => !categoryNumbers.has(name))) return;
    const backwards = pattern.toReversed();
    const tests = backwards.map(
      ({ name }, back) => `sentence.is(${back}, ${categoryNumbers.get(name)})`,
    );
    writer.writeLine(comment(pattern.map(({ name }) => name).join(' ')));
    writer.write(`if (${tests.join(' && ')})`).block(() => {
      backwards.forEach(({ isHead }, back) => {
        writer.writeLine(`sentence.mark(${back}, ${quote(markable)});`);
        if (isHead) writer.writeLine(`sentence.mark(${back}, ${quote(HEAD)});`);
      });
    });
  }

  private writeParameter({ name, place, anaphors, antecedents }: Parameter): string {
    const { writer, identifiers } = this;
    const isAnaphor = this.writeTest(identifiers.make('anaphor', name), anaphors);
    const isAntecedent = this.writeTest(identifiers.make('antecedent', name), antecedents);
    const identifier = identifiers.make('parameter', name);
    writer.writeLine(originComment(place, name));
    writer.write(`const ${identifier}: Parameter = `).inlineBlock(() => {
      writer.writeLine(`name: ${quote(name)},`);
      writer.writeLine(`line: ${lineOf(place)},`);
      writer.writeLine(`isAnaphor: ${isAnaphor},`);
      writer.writeLine(`isAntecedent: ${isAntecedent},`);
      writer.writeLine(`score: (marks) => ${this.scoreExpression(name)},`);
    });
    writer.write(';').blankLine();
    return identifier;
  }

  private scoreExpression(parameter: string): string {
    const terms = [...this.rules.markables.values()].flatMap(({ name, scores }) => {
      const score = (scores.get(undefined) ?? 0) + (scores.get(parameter) ?? 0);
      return score === 0 ? [] : [`(marks.includes(${quote(name)}) ? ${score} : 0)`];
    });
    return terms.join(' + ') || '0';
  }
}

export function emitAnaphora(rules: AnaphoraRules, file: string): CompiledStage {
  return {
    role: 'anaphora',
    code: writeModule((writer) => new AnaphoraEmitter(rules, writer).write(file)),
  };
}
