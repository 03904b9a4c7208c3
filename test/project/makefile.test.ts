import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { tinyPair } from '../support/tiny-pair.js';
import { faultsOf, resourceOf } from './plans.js';

const HEAD =
  'LANG1=aa\nLANG2 := bb # the target\nPAIR=$(LANG1)-${LANG2}\nBASE=apertium-$(PAIR)\n@ap_include@\n';
const withRules = (rules: string, files = {}) =>
  tinyPair({ 'Makefile.am': HEAD + rules, ...files });
const made = (rules: string, files = {}) => resourceOf(withRules(rules, files), 'x.bin');
const source = (name: string) => ({ path: `apertium-aa-bb/apertium-aa-bb.${name}` });

describe('Makefile.am', () => {
  it('follows variables, automatic variables and the flags of lt-comp', async () => {
    const rules = `x.bin: $(BASE).$(LANG2).dix \\\n\t.deps/.d
\t@apertium-validate-dictionary $<
\tif [ ! -d .deps ]; then mkdir .deps; fi
\tlt-comp -v one --var-left=two rl $< $@`;
    expect(await made(rules)).toMatchObject({
      source: source('bb.dix'),
      direction: 'rl',
      variants: { v: ['one'], vl: ['two'], vr: [], alt: [] },
    });
  });

  it('chains pattern rules, static patterns, functions and conditionals', async () => {
    const rules = `NAMES = x.in y.in
ifeq ($(LANG1),zz)
SIDE=rl
else
SIDE=lr
endif
$(NAMES:.in=.bin): %.bin: .deps/%.dix
\tlt-comp $(SIDE) $(firstword $^) $@
.deps/%.dix: $(addprefix $(BASE).,aa.dix)
\tapertium-filter-dix $* right $< >$@`;
    expect(await made(rules)).toMatchObject({
      source: source('aa.dix'),
      direction: 'lr',
      variants: { v: ['x'] },
    });
  });

  it('applies a variant filter only in the direction that it restricts', async () => {
    const rules = (direction: string) => `x.bin: $(BASE).aa-bb.dix
\tapertium-filter-dix old right $< > filtered.dix
\tlt-comp ${direction} filtered.dix $@`;
    expect((await made(rules('lr'))).variants.v).toEqual(['old']);
    expect((await made(rules('rl'))).variants.v).toEqual([]);
    const filtered = await made('x.bin: $(BASE).aa-bb.t1x\n\tapertium-filter-rules old $< >$@');
    expect(filtered).toMatchObject({ ...source('aa-bb.t1x'), variants: ['old'] });
  });

  it("goes on into a language's own makefile", async () => {
    const rules = 'x.bin: $(AP_SRC1)/cc.automorf.bin $(PAIR).autobil.bin\n\tlt-trim $^ $@';
    const resource = await made(rules, {
      'configure.ac': 'AP_CHECK_LING([1], [apertium-cc], [0.1])',
      '../apertium-cc/Makefile.am': 'include rules.mk',
      '../apertium-cc/rules.mk': '%.automorf.bin: odd-name.dix\n\tlt-comp lr $< $@',
      '../apertium-cc/odd-name.dix': '',
    });
    expect(resource).toMatchObject({
      kind: 'lt-trim',
      analyser: { source: { path: 'apertium-cc/odd-name.dix' } },
      bilingual: { source: source('aa-bb.dix') },
    });
  });

  it('names the rule of an unknown command, runs nothing, and gives a line that settles it', async () => {
    const rules = `x.bin: .deps/a.dix\n\tlt-comp lr $< $@
.deps/a.dix: $(BASE).aa.dix\n\ttouch ran\n\t./mangle $< > $@`;
    const dir = withRules(rules);
    const [fault] = await faultsOf(resourceOf(dir, 'x.bin'));
    expect(fault).toMatchObject({
      code: 'unknown-make-command',
      line: 10,
      message: expect.stringMatching(/\.deps\/a\.dix runs "\.\/mangle apert.*--run-scripts/),
    });
    expect(existsSync(join(dir, 'ran'))).toBe(false);
    const hint = /"files".*/.exec(fault.message)![0];
    const settled = await made(rules, { 'pairsmith.json': `{ "version": 1, ${hint} }` });
    expect(settled).toMatchObject({ kind: 'lt-comp', source: source('aa.dix') });
  });

  it.each([
    ['x.bin: $(BASE).aa.dix\n\txsltproc mine.xsl $< > $@', 'no-source', /mine\.xsl/],
    ['x.bin: $(BASE).aa.dix\n\techo nothing', 'idle-rule', /does not make it/],
    ['A=$(B)\nB=$(A)\nx.bin: $(A)', 'runaway-makefile', /variable/],
    ['include Makefile.am', 'runaway-makefile', /include/],
    ['x.bin: y.bin\n\tcp $< $@\ny.bin: x.bin\n\tcp $< $@', 'circular-source', /x\.bin <- y\.bin/],
  ])('refuses %j', async (rules, code, message) => {
    expect(await faultsOf(made(rules))).toMatchObject([
      { code, message: expect.stringMatching(message) },
    ]);
  });
});
