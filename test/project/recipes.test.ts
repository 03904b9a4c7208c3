import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { fromPosix } from '../../compiler/project/make/commands/posix-pattern.js';
import { parseShell } from '../../compiler/project/make/shell/syntax.js';
import { expandWords, quoteWord } from '../../compiler/project/make/shell/words.js';
import { UsageError } from '../../compiler/core/source/diagnostic.js';
import { contentsOf } from '../support/files.js';
import { faultsOf } from './plans.js';
import { checkoutWith, FOLLOWED, madeText, ruleOf, SCRIPTED } from './recipes.js';

describe('a recipe', () => {
  it.each(FOLLOWED)('is followed through %s', async (_name, makefile, expected) => {
    expect(await madeText(checkoutWith(makefile))).toBe(expected);
  });

  it.each(SCRIPTED)('with %s runs only when allowed', async (_name, makefile, expected) => {
    const dir = checkoutWith(makefile);
    const before = contentsOf(dir);
    expect(await faultsOf(madeText(dir))).toMatchObject([{ code: 'unknown-make-command' }]);
    expect(await madeText(dir, true)).toBe(expected);
    expect(contentsOf(dir)).toEqual(before);
  });

  it("takes configure's programs, values, conditions and languages", async () => {
    const configure = `AC_PATH_PROGS(UNZIP, [gzcat zcat], [false])
WORD="two"
AC_SUBST(WORD)
AC_ARG_ENABLE(odd, help, [odd=$enableval], [odd=no])
AM_CONDITIONAL([ODD], [test x$odd = xyes])
dnl AP_CHECK_LING([2b], [apertium-no])
AP_CHECK_LING([2b], [apertium-bb], [1.0])`;
    const makefile = `if ODD\nFLAG = -v\nendif\n${ruleOf('gzip -c $(AP_SRC2b)/d.txt $< > z', '@GREP@ $(FLAG) $(WORD) $< | gzip | $(UNZIP) | cat - $(AP_SRC2b)/c.txt > $@')}`;
    const files = {
      'configure.ac': configure,
      'pairsmith.json': '{ "version": 1, "languages": { "bb": "sub" } }',
    };
    expect(await madeText(checkoutWith(makefile, files))).toBe('two words\ntwo words\nyes\n');
  });

  it('gives a script the files that configure fills in', async () => {
    const files = {
      'configure.ac': 'AC_SUBST(WORD, [two])\nAC_CONFIG_FILES([Makefile\n find.awk])',
      'find.awk.in': '/@WORD@/ { print NR }',
    };
    const dir = checkoutWith(ruleOf('@AWK@ -f ./find.awk $< > $@'), files);
    expect(await madeText(dir, true)).toBe('2\n3\n');
  });

  it('names a language that is missing', async () => {
    const files = { 'configure.ac': 'AP_CHECK_LING([1], [apertium-none])' };
    const dir = checkoutWith(ruleOf('cp $(AP_SRC1)/x $@'), files);
    expect(await faultsOf(madeText(dir))).toMatchObject([{ code: 'missing-language', line: 2 }]);
  });

  it('refuses a file that is not gzip', async () => {
    const dir = checkoutWith(ruleOf('zcat $< > $@'));
    expect(await faultsOf(madeText(dir))).toMatchObject([{ code: 'unreadable-file' }]);
  });

  it.each(['\\(a*\\)*', '\\w', '[[:alpha:]]', '\\(a\\)\\1', 'a\\|ab'])(
    'leaves the pattern %s to the real sed',
    (pattern) => expect(() => fromPosix(pattern, 'basic', true)).toThrow(UsageError),
  );
});

describe("the shell's syntax", () => {
  const nothing = { valueOf: () => undefined, filesMatching: () => undefined };
  const text = fc.string({ unit: fc.constantFrom(...' a\'"\\$`|;&()<>*#{}é') });

  it('gives back the words that were quoted', () => {
    const property = fc.property(fc.array(text), (words) => {
      const [{ pipelines }] = parseShell(['echo', ...words].map(quoteWord).join(' '));
      const [command] = pipelines[0].commands;
      expect(command.kind === 'simple' && expandWords(command.words, nothing)).toEqual([
        'echo',
        ...words,
      ]);
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });

  it('reads or refuses any line', () => {
    const word = fc.oneof(
      text,
      fc.constantFrom('if', 'then', 'elif', 'fi', 'for', 'in', 'do', 'done', ';'),
    );
    const property = fc.property(fc.array(word), (words) => {
      try {
        expect(parseShell(words.join(' '))).toBeInstanceOf(Array);
      } catch (cause) {
        expect(cause).toBeInstanceOf(UsageError);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });
});
