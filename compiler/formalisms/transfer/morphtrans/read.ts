import { CompileError, type Diagnostic } from '../../../core/source/diagnostic.js';
import type { SourceFile } from '../../../core/source/source-file.js';
import type { Rule, TransferRules } from '../model.js';
import { ActionReader } from './actions.js';
import { Declarations } from './declarations.js';
import { undeclaredName } from './diagnostics.js';
import { Scanner } from './scanner.js';
import { BUILT_IN_PARTS, ValueReader } from './values.js';

/** Reads a `.trf` file into the model of transfer rules. A fault skips one rule or declaration. */
export function readMorphTrans(
  source: SourceFile,
  report: (diagnostic: Diagnostic) => void,
): TransferRules {
  const scanner = new Scanner(source, report);
  const declared = new Declarations(scanner);
  const rules: Rule[] = [];
  while (scanner.token !== '') {
    try {
      if (scanner.token === 'detecta') rules.push(readRule(scanner, declared));
      else declared.read();
    } catch (cause) {
      if (!(cause instanceof CompileError)) throw cause;
      cause.diagnostics.forEach(report);
      while (!scanner.isAtSection) scanner.take();
    }
  }
  const { categories, attributes, variables, notation } = declared;
  return {
    file: source.name,
    level: 'transfer',
    makesChunks: false,
    categories,
    attributes,
    variables,
    lists: new Map(),
    macros: new Map(),
    rules,
    notation,
  };
}

function readRule(scanner: Scanner, declared: Declarations): Rule {
  const at = scanner.place;
  scanner.expect('detecta');
  const pattern = [scanner.name(), ...scanner.names()];
  for (const { at: place, name } of pattern) {
    if (!declared.categories.has(name)) scanner.report(undeclaredName(place, name, 'catlex'));
  }
  scanner.accept(';');
  const values = new ValueReader(scanner, declared, pattern.length, readActive(scanner, declared));
  const body = new ActionReader(scanner, values).statements();
  if (!scanner.isAtSection) scanner.fail('a statement');
  return { at, description: pattern.map(({ name }) => name).join(' '), pattern, body };
}

function readActive(scanner: Scanner, { attributes }: Declarations): Set<string> {
  const active = scanner.accept('activa') ? scanner.names() : [];
  for (const { at, name } of active) {
    if (attributes.has(name) || BUILT_IN_PARTS.includes(name)) continue;
    scanner.report(undeclaredName(at, name, 'atribut or catlex'));
  }
  return new Set(active.map(({ name }) => name));
}
