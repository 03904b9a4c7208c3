// What `rtx-comp`'s flags in a makefile ask for: `-e` leaves rules out, and `-l` adds weights.

import { UNKNOWN_TAG } from '../../../runtime/tree/words.js';
import type { BuildContext } from '../../core/context.js';
import { filesOf, type FileResource } from '../../core/resource.js';
import { treeSyntax } from './diagnostics.js';
import type { RulePattern, WordPattern } from './patterns.js';

interface LexicalWeight {
  /** A rule's name. */
  readonly name: string;
  readonly weight: number;
  readonly words: readonly WordPattern[];
}

export interface CompilerOptions {
  readonly excluded: readonly string[];
  readonly weights: readonly LexicalWeight[];
}

/** @param tags With dots between them. With none, it is an unknown word. */
export function exactWord(lemma: string, tags: string): WordPattern {
  const names = tags === '' ? [UNKNOWN_TAG] : tags.split('.');
  return {
    lemma: { text: lemma, isList: false },
    tags: names.map((text) => ({ text, isList: false })),
    isExact: true,
  };
}

/** A line is a rule's name, a weight and a pattern such as `de@pr casa@n.*`, with tabs between. */
function readWeights(path: string, context: BuildContext): LexicalWeight[] {
  const source = context.readSource(path);
  return [...source.text.matchAll(/^.*\S.*$/gm)].flatMap(({ 0: line, index }) => {
    const [name, weight, pattern = ''] = line.split('\t');
    const words = pattern
      .trim()
      .split(/\s+/)
      .map((word) => word.split('@'));
    if (Number.isFinite(Number(weight)) && words.every(({ length }) => length === 2)) {
      return {
        name,
        weight: Number(weight),
        words: words.map(([lemma, tags]) => exactWord(lemma, tags)),
      };
    }
    const expected = 'a name, a weight and words such as lemma@tag, with tabs between';
    context.report(treeSyntax(source.at(index), expected, JSON.stringify(line)));
    return [];
  });
}

export function optionsOf({ recipe }: FileResource, context: BuildContext): CompilerOptions {
  if (recipe?.maker !== 'tree-options') return { excluded: [], weights: [] };
  const files = recipe.inputs.slice(1).flatMap(filesOf);
  return {
    excluded: recipe.options as string[],
    weights: files.flatMap(({ path }) => readWeights(path, context)),
  };
}

/** A rule's own pattern, and the lexical ones of the same length under its name. */
export function withWeights(
  own: RulePattern,
  name: string | undefined,
  { weights }: CompilerOptions,
): RulePattern[] {
  const fitting = weights.filter(
    (each) => each.name === name && each.words.length === own.words.length,
  );
  return [
    own,
    ...fitting.map(({ weight, words }) => ({ ...own, weight, words: words.map((word) => [word]) })),
  ];
}
