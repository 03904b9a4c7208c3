import type { BuildContext } from '../../core/context.js';
import { BUILT_IN_ATTRIBUTES } from './attributes.js';
import { faultyRewrite, undefinedAttribute } from './diagnostics.js';
import type { Grammar, Rewrite } from './syntax.js';

/** The faults that show without expanding macros. Lowering finds the others. */
export function checkGrammar(grammar: Grammar, context: BuildContext): void {
  for (const { place, lemma, tags } of grammar.rules.flatMap((rule) => rule.pattern)) {
    for (const { text, isList } of [lemma, ...tags]) {
      if (isList && !grammar.attributes.has(text)) context.report(undefinedAttribute(place, text));
    }
  }
  for (const rewrite of grammar.rewrites) {
    for (const fault of faultsOf(rewrite, grammar)) {
      context.report(faultyRewrite(rewrite.place, rewrite.from, rewrite.to, fault));
    }
  }
}

function faultsOf(rewrite: Rewrite, { attributes, rewrites }: Grammar): string[] {
  const { from, to, mappings } = rewrite;
  if (rewrites.find((other) => other.from === from && other.to === to) !== rewrite) {
    return ['is already defined, so this one is ignored'];
  }
  const lists = mappings.filter(({ isList }) => isList).map((mapping) => mapping.from);
  const missing = [from, to, ...lists].filter(
    (name) => !attributes.has(name) && !BUILT_IN_ATTRIBUTES.has(name),
  );
  if (missing.length > 0) return missing.map((name) => `names "${name}", which is not defined`);
  const targets = attributes.get(to)?.values;
  if (from === to || targets === undefined) return [];
  const mapped = mappings.flatMap((mapping) =>
    mapping.isList ? (attributes.get(mapping.from)?.values ?? []) : [mapping.from],
  );
  return (attributes.get(from)?.values ?? []).flatMap((value) => {
    const count = mapped.filter((each) => each === value).length;
    if (count > 1) return [`converts "${value}" more than once; the last mapping wins`];
    return count === 0 && !targets.includes(value) ? [`does not convert "${value}"`] : [];
  });
}
