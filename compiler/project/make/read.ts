import { dirname, posix, resolve } from 'node:path';
import type { BuildContext } from '../../core/context.js';
import { CompileError } from '../../core/source/diagnostic.js';
import type { Location, SourceFile } from '../../core/source/source-file.js';
import { runawayMakefile } from './diagnostics.js';
import { Makefile, withStem, type RecipeLine, type Rule } from './makefile.js';
import { indexOutsideBrackets, stemOf, wordsOf } from './variables.js';

const DEEPEST_INCLUDE = 20;
const ASSIGNMENT = /^(?:export\s+|override\s+)?([^\s:=+?]+)\s*(::=|:=|\+=|\?=|=)\s*(.*)$/s;

/** Lines joined where they end in a backslash. */
function* logicalLines(source: SourceFile): Generator<RecipeLine> {
  for (const match of source.text.matchAll(/(?:\\\n|[^\n])+/g)) {
    yield { text: match[0].replace(/\\\n\s*/g, ' '), place: source.at(match.index) };
  }
}

class MakefileReader {
  /** For each open conditional, whether its current branch is taken. */
  private readonly branches: boolean[] = [];
  private recipe: RecipeLine[] | undefined;
  private definition: { name: string; lines: string[] } | undefined;
  private depth = 0;

  constructor(
    private readonly makefile: Makefile,
    private readonly folder: string,
    private readonly context: BuildContext,
  ) {}

  readFile(path: string): void {
    if (++this.depth > DEEPEST_INCLUDE) throw new CompileError(runawayMakefile(path, 'an include'));
    for (const line of logicalLines(this.context.readSource(path))) this.readLine(line);
    this.depth--;
  }

  private readLine(line: RecipeLine): void {
    const isTaken = this.branches.every(Boolean);
    if (this.definition !== undefined) return this.define(line.text, this.definition);
    if (line.text.startsWith('\t') && this.recipe !== undefined) {
      if (isTaken) this.recipe.push(line);
      return;
    }
    const text = line.text.replace(/(?<!\\)#.*/s, '').trim();
    if (text !== '' && !this.readConditional(text, line.place) && isTaken) {
      this.recipe = undefined;
      this.readStatement(text, line.place);
    }
  }

  private define(text: string, { name, lines }: { name: string; lines: string[] }): void {
    if (text.trim() !== 'endef') return void lines.push(text);
    this.makefile.variables.set(name, lines.join('\n'));
    this.definition = undefined;
  }

  private readConditional(text: string, place: Location): boolean {
    const match = /^(if|ifn?eq|ifn?def|else|endif)(?:\s+(.*))?$/.exec(text);
    if (match === null) return false;
    const [, keyword, condition = ''] = match;
    if (keyword === 'endif') this.branches.pop();
    else if (keyword === 'else') this.branches.push(!this.branches.pop());
    else this.branches.push(this.holds(keyword, this.makefile.expand(condition, place)));
    return true;
  }

  private holds(keyword: string, condition: string): boolean {
    // Automake's conditions ask whether a tool or an option is there: take the full build.
    if (keyword === 'if') return !condition.startsWith('!');
    const [left, right] = condition.replace(/^\(|\)$/g, '').split(',');
    const isTrue = keyword.endsWith('eq')
      ? left.trim() === right?.trim()
      : Boolean(this.makefile.variables.get(condition));
    return isTrue !== keyword.startsWith('ifn');
  }

  private readStatement(text: string, place: Location): void {
    const assignment = ASSIGNMENT.exec(text);
    const directive = /^(-?include|define)\s+(.*)/.exec(text);
    if (assignment !== null) this.assign(assignment, place);
    else if (directive === null) this.readRule(text, place);
    else if (directive[1] === 'define')
      this.definition = { name: wordsOf(directive[2])[0], lines: [] };
    else this.include(directive[2], place);
  }

  private assign([, written, operator, value]: string[], place: Location): void {
    const { makefile } = this;
    const name = makefile.expand(written, place);
    const old = makefile.variables.get(name);
    if (operator === '?=' && old !== undefined) return;
    const now = operator.startsWith(':')
      ? makefile.expand(value, place).replaceAll('$', '$$$$')
      : value;
    makefile.variables.set(name, operator === '+=' && old ? `${old} ${now}` : now);
  }

  /** A missing one is made by `configure`, and holds the rules that the conventions know. */
  private include(names: string, place: Location): void {
    for (const name of wordsOf(this.makefile.expand(names, place))) {
      const path = resolve(this.folder, name);
      if (this.context.exists(path)) this.readFile(path);
    }
  }

  private readRule(text: string, place: Location): void {
    const semicolon = indexOutsideBrackets(text, ';');
    const head = this.makefile.expand(semicolon < 0 ? text : text.slice(0, semicolon), place);
    const [targets, ...rest] = head.split(/::?/).map((part) => wordsOf(part.split('|')[0]));
    const prerequisites = rest.pop()?.map((name) => posix.normalize(name));
    if (prerequisites === undefined) return;
    const [pattern] = rest.flat();
    this.recipe = semicolon < 0 ? [] : [{ text: text.slice(semicolon + 1), place }];
    for (const target of targets.map((name) => posix.normalize(name))) {
      const rule: Rule = { target, prerequisites, recipe: this.recipe, stem: '', place };
      const stem = pattern === undefined ? undefined : stemOf(pattern, target);
      this.makefile.rules.push(stem === undefined ? rule : withStem(rule, target, stem));
    }
  }
}

/** `variables` are those that `configure` would set. */
export function readMakefile(
  path: string,
  variables: ReadonlyMap<string, string>,
  context: BuildContext,
): Makefile {
  const makefile = new Makefile(new Map(variables));
  new MakefileReader(makefile, dirname(path), context).readFile(path);
  return makefile;
}
