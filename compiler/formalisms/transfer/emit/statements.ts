import type { CodeBlockWriter } from '../../../core/codegen/writer.js';
import { LAST_POSITION } from '../model.js';
import type { Assignment, Choice, Expression, MacroCall, Statement } from '../model.js';
import { calledMacro, contains } from '../walk.js';
import { bondSources, isClip } from './bond-sources.js';
import { emitClipAssignment, emitLemmaRecasing } from './clips.js';
import { emitCondition } from './conditions.js';
import { ExpressionEmitter, flatten } from './expressions.js';
import { OutputEmitter } from './output.js';
import { NO_BOND, type Scope } from './scope.js';
import { SpellingEmitter } from './spellings.js';

/** Makes one assignment of a `<let>` and the `<append>`s after it, unless they bring bonds. */
function withAppendsJoined(statements: readonly Statement[]): Statement[] {
  const joined: Statement[] = [];
  for (const next of statements) {
    const last = joined.at(-1);
    const isJoined =
      next.kind === 'append' &&
      last?.kind === 'let' &&
      last.target.kind === 'variable' &&
      last.target.name === next.target.name &&
      !contains([next.value], ({ kind }) => kind === 'variable') &&
      bondSources([next.value]).length === 0;
    if (!isJoined) joined.push(next);
    else
      joined[joined.length - 1] = {
        ...last,
        value: { kind: 'concat', parts: flatten([last.value, next.value]) },
      };
  }
  return joined;
}

/** Writes the body of one rule or macro. */
export class StatementEmitter {
  private readonly values: ExpressionEmitter;

  constructor(
    private readonly writer: CodeBlockWriter,
    private readonly scope: Scope,
  ) {
    this.values = new ExpressionEmitter(scope, false);
  }

  body(statements: readonly Statement[]): void {
    for (const statement of withAppendsJoined(statements)) {
      // In a macro, a rejection ends only the outermost statement around it.
      if (this.scope.macro && contains([statement], ({ kind }) => kind === 'reject')) {
        this.writer.write('statement:').block(() => this.write(statement));
      } else {
        this.write(statement);
      }
    }
  }

  private write(statement: Statement): void {
    if (statement.kind === 'choose') return this.choice(statement);
    for (const line of this.linesOf(statement)) this.writer.writeLine(line);
  }

  private linesOf(statement: Exclude<Statement, Choice>): string[] {
    switch (statement.kind) {
      case 'let':
      case 'modify-case':
        return this.assignment(statement);
      case 'append':
        return this.appending(statement.target.name, statement.value);
      case 'out':
        return new OutputEmitter(this.scope).emit(statement.items);
      case 'call':
        return this.call(statement);
      case 'reject':
        if (this.scope.macro !== undefined) return ['break statement;'];
        return [this.rejection(statement.shifting)];
    }
  }

  private rejection(shifting: string): string {
    const number = this.scope.settings.takesNumberedShifts ? parseInt(shifting, 10) || 0 : 0;
    const count = shifting === 'yes' ? 1 : Math.min(number, LAST_POSITION);
    if (count < 0) return 'return;';
    return count === 0 ? 'return "retry";' : `return ${count};`;
  }

  private choice({ branches, otherwise }: Choice): void {
    const { writer } = this;
    const writeAll = (body: readonly Statement[]): void =>
      withAppendsJoined(body).forEach((each) => this.write(each));
    if (branches.length === 0) return writeAll(otherwise);
    branches.forEach(({ test, body }, index) => {
      writer.write(`${index > 0 ? ' else ' : ''}if (${emitCondition(test, this.scope)}) `);
      writer.inlineBlock(() => writeAll(body));
    });
    if (otherwise.length > 0) writer.write(' else ').inlineBlock(() => writeAll(otherwise));
    writer.newLine();
  }

  private assignment({ kind, target, value }: Assignment): string[] {
    const { scope, values } = this;
    if (kind === 'modify-case' && scope.settings.keepsCase) return [];
    if (kind === 'modify-case' && target.kind === 'clip') {
      const recasing = emitLemmaRecasing(target, values.emit(value), scope);
      if (recasing !== undefined) return [recasing];
    }
    const code =
      kind === 'let'
        ? this.assigned(value)
        : values.emit({ kind: 'copy-case', source: value, value: target });
    if (target.kind === 'clip') return [emitClipAssignment(target, code, scope)];
    const assignment = `${scope.names.variable(target.name)} = ${code};`;
    const bond = kind === 'let' ? scope.names.bonds.get(target.name) : undefined;
    return bond === undefined ? [assignment] : [`${bond} = ${this.bondIn(value)};`, assignment];
  }

  /** A word that a rule builds keeps its lemma and suffix, as it is likely to be written next. */
  private assigned(value: Expression): string {
    const pieces = flatten([value]);
    const word = pieces.length > 1 && new SpellingEmitter(this.scope, this.values).wordOf(pieces);
    return word ? `speller.join(${word.join(', ')})` : this.values.emit(value);
  }

  private appending(name: string, value: Expression): string[] {
    const { names } = this.scope;
    const appending = `${names.variable(name)} += ${this.values.emit(value)};`;
    const bond = names.bonds.get(name);
    if (bond === undefined || this.bondIn(value) === NO_BOND) return [appending];
    return [`${bond} = joinBonds(${bond}, ${this.bondIn(value)});`, appending];
  }

  private bondIn(value: Expression): string {
    return this.scope.bondForVariable(bondSources([value]).filter(isClip));
  }

  private call({ name, words }: MacroCall): string[] {
    const { scope } = this;
    const { level } = scope.file;
    const macro = calledMacro(scope.file, name);
    const count = macro?.parameterCount ?? 0;
    // The reference's first level drops a call with too many words.
    if (macro === undefined || (level === 'transfer' && count > 0 && words.length > count))
      return [];
    const given = words.map(({ position }) => scope.word(position));
    const passed = Array.from({ length: count }, (_slot, index) => given[index] ?? 'missing');
    if (level !== 'postchunk') return [`${scope.names.macro(macro)}(${passed.join(', ')});`];
    const code = `${scope.names.macro(macro)}(${[scope.word(0), ...passed].join(', ')});`;
    // Postchunk drops a call that names a word which the chunk lacks.
    const needed = [...new Set(given)].filter((word) => word !== scope.word(0));
    if (needed.length === 0) return [code];
    return [`if (${needed.map((word) => `${word} !== missing`).join(' && ')}) ${code}`];
  }
}
