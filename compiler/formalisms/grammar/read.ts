import { pathBeside } from '../../core/file-names.js';
import { TagType } from '../../../runtime/grammar/tags/pattern.js';
import type { BuildContext } from '../../core/context.js';
import type { Location, SourceFile } from '../../core/source/source-file.js';
import { badInclude, undefinedName, unusedSet, unusedTemplate } from './diagnostics.js';
import { emptyGrammar, type Grammar } from './model.js';
import { readRule, RULE_KEYWORDS } from './read/rules.js';
import { Scanner, StatementError } from './read/scanner.js';
import { Scope } from './read/scope.js';
import { settleDelimiters, STATEMENTS } from './read/statements.js';

const MOST_INCLUDES = 1000;

/** CG-3 takes the longest keyword that a statement starts with. */
const KEYWORDS = [...RULE_KEYWORDS, ...Object.keys(STATEMENTS), 'INCLUDE'].sort(
  (first, second) => second.length - first.length,
);

class FileReader {
  /** The file being read, after those that included it. */
  private readonly open: string[] = [];
  private includes = 0;

  constructor(private readonly scope: Scope) {}

  read(source: SourceFile): void {
    const scanner = new Scanner(source);
    this.open.push(pathBeside(source.path, source.name));
    while (scanner.next !== '' && !scanner.acceptWord('END')) {
      const start = scanner.offset;
      try {
        this.readStatement(scanner);
      } catch (cause) {
        if (!(cause instanceof StatementError)) throw cause;
        this.scope.context.report(cause.diagnostic);
        scanner.skipStatement(start);
      }
    }
    this.open.pop();
  }

  private readStatement(scanner: Scanner): void {
    const { scope } = this;
    if (scanner.accept(';')) return;
    const wordform = scanner.next === '"' ? scope.readTag(scanner, '') : undefined;
    // A wordform goes only with a rule on its own line.
    if (wordform !== undefined && scanner.match(/[^\S\n]*(?:#.*)?(?:\n|$)/y)) return;
    const { place } = scanner;
    const keyword = scanner.acceptOneOf(KEYWORDS) ?? scanner.fail('a rule or a definition');
    const ruleKeyword = RULE_KEYWORDS.find((each) => each === keyword);
    if (ruleKeyword !== undefined) {
      const rule = readRule(scanner, scope, ruleKeyword, place, wordform);
      if (!scope.readsOnlySets) scope.grammar.rules.push(rule);
    } else if (keyword === 'INCLUDE') {
      this.include(scanner, place);
    } else {
      STATEMENTS[keyword](scanner, scope, place);
    }
  }

  private include(scanner: Scanner, place: Location): void {
    const { scope } = this;
    const isStatic = scanner.acceptWord('STATIC');
    const name = scanner.word('a file name');
    scanner.expectOneOf(';');
    const path = pathBeside(place.source.path, name);
    const fault = this.faultOfInclude(path);
    if (fault !== undefined) return scope.context.report(badInclude(place, name, fault));
    const { readsOnlySets } = scope;
    scope.readsOnlySets ||= isStatic;
    this.read(scope.context.readSource(path));
    scope.readsOnlySets = readsOnlySets;
  }

  private faultOfInclude(path: string): string | undefined {
    if (++this.includes > MOST_INCLUDES) return `a grammar can include ${MOST_INCLUDES} files`;
    if (this.open.includes(path)) return 'it includes itself';
    return this.scope.context.exists(path) ? undefined : 'there is no such file beside this one';
  }
}

/** Resolves the names that may be used before they are defined. */
function resolveNames(scope: Scope): void {
  const { grammar, context } = scope;
  for (const { name, place, alternatives } of scope.templateUses) {
    const template = scope.templates.get(name);
    if (template === undefined) {
      context.report(undefinedName(place, 'template', name));
    } else {
      template.isUsed = true;
      alternatives.push(template.value);
    }
  }
  for (const { pattern, placeholders, place } of [...scope.tags.all()]) {
    grammar.isOrdered ||= pattern.type === TagType.LineRegex;
    if (pattern.type !== TagType.Varstring) continue;
    for (const [placeholder, name] of pattern.text.matchAll(/(?<!\\)\{([^}]*)\}/g)) {
      placeholders.push([placeholder, scope.lookUp(name, place)]);
    }
  }
  for (const name of scope.staticNames) {
    if (scope.sets.has(name)) grammar.staticSets.set(name, scope.lookUp(name, ''));
  }
  grammar.anchors.set('START', 0).set('END', grammar.rules.length - 1);
  grammar.rules.forEach(({ name }, index) => {
    if (name !== '' && !grammar.anchors.has(name)) grammar.anchors.set(name, index);
  });
}

/** An included file is a library, of which a grammar need not use everything. */
function reportUnused({ sets, templates, context }: Scope, source: SourceFile): void {
  for (const [definitions, unused] of [
    [sets, unusedSet],
    [templates, unusedTemplate],
  ] as const) {
    for (const [name, { isUsed, place }] of definitions) {
      const isOwn = typeof place !== 'string' && place.source === source;
      if (!isUsed && isOwn) context.report(unused(place, name));
    }
  }
}

/** Reads a source grammar and those that it includes, and reports all their faults. */
export function readGrammar(
  source: SourceFile,
  context: BuildContext,
  notNegates = false,
): Grammar {
  const scope = new Scope(emptyGrammar(source.name), context, notNegates);
  new FileReader(scope).read(source);
  settleDelimiters(scope);
  resolveNames(scope);
  if (context.linting) reportUnused(scope, source);
  return scope.grammar;
}
