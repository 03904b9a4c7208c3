// The rules that Apertium's configure macro adds to a makefile at `@ap_include@`.

function rule(head: string, ...recipe: string[]): string[] {
  return [head, ...recipe.map((line) => `\t${line}`)];
}

function compiled(ending: string, source: string, command: string): string[] {
  return rule(`%.${ending}.bin: $(BASENAME).%.${source}`, `${command} $< $@`);
}

/**
 * What an HFST analyser is trimmed to: an input of the bilingual dictionary with any ending, and
 * then at most three more such words, each after a plus sign.
 */
const PREFIXES = rule(
  '.deps/%.autobil.prefixes: %.autobil.bin',
  'lt-print -H $< | hfst-txt2fst | hfst-project -p upper > $@.known',
  "echo '[ ? - %+ ]*' | hfst-regexp2fst > $@.ending",
  "echo '%+' | hfst-regexp2fst > $@.plus",
  'hfst-concatenate -1 $@.known -2 $@.ending -o $@.word',
  'hfst-concatenate -1 $@.plus -2 $@.word | hfst-repeat -f0 -t3 -o $@.more',
  'hfst-concatenate -1 $@.word -2 $@.more -o $@',
);

export const STANDARD_RULES: readonly string[] = [
  ...PREFIXES,
  ...compiled('rlx', 'rlx', 'cg-comp'),
  ...compiled('autolex', 'lrx', 'lrx-comp'),
  ...compiled('autoseq', 'lsx', 'lsx-comp lr'),
  ...compiled('revautoseq', 'lsx', 'lsx-comp rl'),
  ...['t1x', 't2x', 't3x'].flatMap((level) =>
    compiled(level, level, 'apertium-preprocess-transfer'),
  ),
  ...compiled('rtx', 'rtx', 'rtx-comp'),
];
