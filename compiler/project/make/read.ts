import { dirname, posix, resolve } from 'node:path';
import { CompileError, type Place } from '../../core/source/diagnostic.js';
import { SourceFile, type Location } from '../../core/source/source-file.js';
import type { ProjectContext } from '../context.js';
import type { Configured } from './configure.js';
import { STANDARD_RULES } from './standard-rules.js';
import { matchingFiles } from './wildcard.js';
import { runawayMakefile } from './diagnostics.js';
import { Makefile, withStem, type RecipeLine, type Rule } from './makefile.js';
import { indexOutsideBrackets, stemOf, wordsOf } from './variables.js';

const DEEPEST_INCLUDE = 20;
const TARGET_VARIABLE = /^([^:=;]+):\s*(\w+)\s*[:?]?=\s*(.*)$/;
const ASSIGNMENT = /^(?:export\s+|override\s+)?([^\s:=+?]+)\s*(::=|:=|\+=|\?=|=)\s*(.*)$/s;

/** Lines joined where they end in a backslash. */
function* logicalLines(source: SourceFile): Generator<RecipeLine> {
  for (const match of source.text.matchAll(/(?:\\\n|[^\n])+/g)) {
    yield { text: match[0].replace(/\\\n\s*/g, ' '), place: source.at(match.index) };
  }
}

/** `make` does not mind a comment in Latin-1. */
function lenientSource(path: string, bytes: Uint8Array): SourceFile {
  return new SourceFile(path, new TextDecoder().decode(bytes));
}

class MakefileReader {
  readonly makefile: Makefile;
  /** For each open conditional, whether its current branch is taken, or an earlier one was. */
  private readonly branches: ('taken' | 'not yet' | 'done')[] = [];
  private recipe: RecipeLine[] | undefined;
  private definition: { name: string; lines: string[] } | undefined;
  private depth = 0;

  constructor(
    private readonly folder: string,
    private readonly configured: Configured,
    private readonly context: ProjectContext,
  ) {
    this.makefile = new Makefile(new Map(configured.variables), {
      filesMatching: (pattern) =>
        matchingFiles(pattern, context.host, (name) => resolve(folder, name)) ?? [],
      evaluate: (text, place) =>
        this.readLines(
          text.split('\n').map((line) => ({ text: line, place })),
          place,
        ),
    });
  }

  readFile(path: string): void {
    this.readLines(logicalLines(lenientSource(path, this.context.readBytes(path))), path);
  }

  private readLines(lines: Iterable<RecipeLine>, from: Place): void {
    if (++this.depth > DEEPEST_INCLUDE) throw new CompileError(runawayMakefile(from, 'an include'));
    const { variables } = this.configured;
    for (const { text, place } of lines) {
      const filled = text.replace(/@(\w+)@/g, (all, name: string) => variables.get(name) ?? all);
      this.readLine({ text: filled, place });
    }
    this.depth--;
  }

  private readLine(line: RecipeLine): void {
    const isTaken = this.branches.every((branch) => branch === 'taken');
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
    else if (keyword !== 'else') {
      this.branches.push(
        this.holds(keyword, this.makefile.expand(condition, place)) ? 'taken' : 'not yet',
      );
    } else if (this.branches.pop() !== 'not yet') this.branches.push('done');
    else if (!this.readConditional(condition, place)) this.branches.push('taken');
    return true;
  }

  private holds(keyword: string, condition: string): boolean {
    // Automake's other conditions ask whether a tool is there: take the full build.
    if (keyword === 'if') {
      return condition.startsWith('!') === this.configured.unmet.has(condition.replace('!', ''));
    }
    const quoted = /^["'](.*)["']\s+["'](.*)["']$/.exec(condition)?.slice(1);
    const [left, right] = quoted ?? condition.replace(/^\(|\)$/g, '').split(',');
    const isTrue = keyword.endsWith('eq')
      ? left.trim() === right?.trim()
      : Boolean(this.makefile.variables.get(condition));
    return isTrue !== keyword.startsWith('ifn');
  }

  private readStatement(text: string, place: Location): void {
    const assignment = ASSIGNMENT.exec(text);
    const directive = /^(-?include|define)\s+(.*)/.exec(text);
    if (text === '@ap_include@') {
      this.readLines(
        STANDARD_RULES.map((line) => ({ text: line, place })),
        place,
      );
    } else if (assignment !== null) this.assign(assignment, place);
    else if (directive === null) this.readRule(text, place);
    else if (directive[1] === 'define')
      this.definition = { name: directive[2].split(/[\s:=]/)[0], lines: [] };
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
    const [, owners, name, value] = TARGET_VARIABLE.exec(text) ?? [];
    if (owners !== undefined) {
      for (const target of wordsOf(this.makefile.expand(owners, place))) {
        this.makefile.targetVariables.push({ target, name, value });
      }
      return;
    }
    const semicolon = indexOutsideBrackets(text, ';');
    const head = this.makefile.expand(semicolon < 0 ? text : text.slice(0, semicolon), place);
    const [targets, ...rest] = head.split(/::?/).map((part) => wordsOf(part.split('|')[0]));
    const prerequisites = rest.pop()?.map((name) => posix.normalize(name));
    if (prerequisites === undefined) return;
    const [pattern] = rest.flat();
    this.recipe = semicolon < 0 ? [] : [{ text: text.slice(semicolon + 1), place }];
    const [, from, to] = /^(\.\w+)(\.\w+)$/.exec(targets.join(' ')) ?? [];
    if (from !== undefined && prerequisites.length === 0) {
      // The old way to write a pattern rule.
      targets[0] = `%${to}`;
      prerequisites.push(`%${from}`);
    }
    for (const target of targets.map((name) => posix.normalize(name))) {
      const rule: Rule = { target, prerequisites, recipe: this.recipe, stem: '', place };
      const stem = pattern === undefined ? undefined : stemOf(pattern, target);
      this.makefile.rules.push(stem === undefined ? rule : withStem(rule, target, stem));
    }
  }
}

export function readMakefile(
  path: string,
  configured: Configured,
  context: ProjectContext,
): Makefile {
  const reader = new MakefileReader(dirname(path), configured, context);
  reader.readFile(path);
  return reader.makefile;
}
