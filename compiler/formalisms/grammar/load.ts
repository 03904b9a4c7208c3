import type { BuildContext } from '../../core/context.js';
import { checkGrammar } from './check.js';
import { importGrammar, isCompiledGrammar } from './import.js';
import type { Grammar } from './model.js';
import { readGrammar } from './read.js';

/** The checked model of a source or a compiled grammar. `notNegates` is CG-2's reading of NOT. */
export function loadGrammar(path: string, context: BuildContext, notNegates = false): Grammar {
  const data = context.readBytes(path);
  const grammar = isCompiledGrammar(data)
    ? importGrammar(data, path)
    : readGrammar(context.readSource(path), context, notNegates);
  checkGrammar(grammar, path, context);
  context.stopOnErrors();
  return grammar;
}
