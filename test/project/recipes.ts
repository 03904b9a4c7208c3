import { makeFiles } from '../../compiler/build/make-files.js';
import { Workspace } from '../../compiler/build/workspace.js';
import type { FileResource } from '../../compiler/core/resource.js';
import { openProject } from '../../compiler/project/project.js';
import { folderWith, type Files } from '../support/files.js';

export const INPUTS = {
  'modes.xml': '<modes/>',
  'a.txt': 'one ! Dir/LR\ntwo words\ntwo words\nthree\n',
  'b.txt': 'ñu & co\nlast',
  'sub/Makefile.am': 'c.txt: d.txt\n\tgrep -v no $< > $@\n',
  'sub/d.txt': 'yes\nno\n',
};

export const checkoutWith = (makefile: string, files: Files = {}) =>
  folderWith({ ...INPUTS, 'Makefile.am': makefile, ...files });

/** A makefile whose one rule makes `out` from `a.txt` and `b.txt`. */
export const ruleOf = (...recipe: string[]) => `out: a.txt b.txt\n\t${recipe.join('\n\t')}\n`;

/** The text of the file `out`, as the checkout's makefile makes it. */
export async function madeText(dir: string, runScripts = false) {
  const workspace = new Workspace({ runScripts });
  const context = workspace.createContext();
  const file = (await openProject(dir, context)).resolve('out', dir) as FileResource;
  await makeFiles([file], workspace, '3.9');
  return Buffer.from(context.readBytes(file.path)).toString();
}

const A = INPUTS['a.txt'];
const B = INPUTS['b.txt'];

/** Makefiles that need no real command, each with what GNU make gives for `out`. */
export const FOLLOWED: [name: string, makefile: string, expected: string][] = [
  [
    'pipes',
    ruleOf("cat $^ | grep -v -e 'Dir/LR' -e ^th | uniq > $@"),
    'two words\nñu & co\nlast\n',
  ],
  [
    'sed',
    ruleOf("sed 's/ /@_SPACE_@/g; s,^\\(.\\)u,\\1$$&,' < b.txt >$@"),
    'ñ$ñu@_SPACE_@&@_SPACE_@co\nlast',
  ],
  [
    'a temporary file',
    ruleOf('cp $< $@.tmp', 'echo "a  b" c >> $@.tmp', 'mv $@.tmp $@'),
    `${A}a  b c\n`,
  ],
  ["the shell's number", ruleOf('cat b.txt >$$$$t && mv $$$$t $@ && rm -f $$$$t'), B],
  ['gzip', ruleOf('gzip -9 -c -n $< > a.gz', 'zcat < a.gz > $@'), A],
  ['backquotes', ruleOf('cp `echo $(word 2,$^)` $@'), B],
  ['a group', ruleOf("{ printf '%s\\n' x y; cat b.txt; } > $@"), `x\ny\n${B}`],
  ['a loop', ruleOf('for f in b a; do cat "$$f.txt"; done > $@'), B + A],
  ['a wildcard', ruleOf('cat *.txt $(wildcard b*.txt none*) > $@'), A + B + B],
  [
    'conditionals',
    ruleOf(
      '@if test -n "$(UNSET)"; then ./odd > $@; elif [ ! -f b.txt ]; then cp $< $@; else cp b.txt $@; fi;',
    ),
    B,
  ],
  ['a fallback', ruleOf('cp none.txt $@ 2>/dev/null || cp b.txt $@'), B],
  [
    'optional checks',
    ruleOf(
      'test ! -f ./check || ./check || true',
      'cp $< $@',
      '-no-such-compiler $< a.class',
      'if command -v no-such-lint >/dev/null; then no-such-lint $<; else echo none; fi',
    ),
    A,
  ],
  [
    'another folder',
    ruleOf('cd sub && $(MAKE) -f Makefile.am c.txt', '(cd sub; cp c.txt ../$@)'),
    'yes\n',
  ],
  [
    'functions',
    `V = old
ifeq (a,b)
N = none
else ifdef V
N = b a
else
N = none
endif
name = $(1).txt
define rule
$(1): V = new
$(1): $(foreach n,$(sort $(N)),$(call name,$(n))) ; echo $$(V) $$(if $$(N),$$^,no) > $$@
endef
$(eval $(call rule,out))`,
    'new a.txt b.txt\n',
  ],
  [
    'a suffix rule',
    '.SUFFIXES: .txt .up\n.txt.up:\n\tsed s/t/T/ $< > $@\nout: b.up\n\tcp $< $@',
    'ñu & co\nlasT',
  ],
];

/** Makefiles that need a real shell. */
export const SCRIPTED: [name: string, makefile: string, expected: string][] = [
  ['a filter in a pipe', ruleOf("grep two $< | awk '{print $$2}' | uniq > $@"), 'words\n'],
  ['a named output', ruleOf('sort -o $@ b.txt'), 'last\nñu & co\n'],
  [
    'a change in place',
    ruleOf('cp $< $@', 'sort -r -u -o $@ $@'),
    'two words\nthree\none ! Dir/LR\n',
  ],
  ['a file that no line names', ruleOf("sh -c 'echo a > hidden'", "sh -c 'cat hid*' > $@"), 'a\n'],
  ['a condition on content', ruleOf('if grep -q co b.txt; then cp b.txt $@; else cp $< $@; fi'), B],
  ['a while loop', ruleOf('while read a b; do echo $$a; done < $< > $@'), 'one\ntwo\ntwo\nthree\n'],
  ['a variable and a folder', ruleOf('n=1; cd sub && head -n $$n d.txt > ../$@'), 'yes\n'],
  ['the shell function', ruleOf('echo $(shell tail -n 1 a.txt) > $@'), 'three\n'],
];
