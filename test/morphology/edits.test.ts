import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { makeFiles } from '../../compiler/build/make-files.js';
import { ModeCompiler } from '../../compiler/build/mode-compiler.js';
import { Workspace } from '../../compiler/build/workspace.js';
import { compose } from '../../compiler/automata/fst/compose.js';
import { minimal } from '../../compiler/automata/fst/fst.js';
import { pathOf, repeat } from '../../compiler/automata/fst/operations.js';
import { filesOf } from '../../compiler/core/resource.js';
import { SourceFile } from '../../compiler/core/source/source-file.js';
import { compileLexc } from '../../compiler/formalisms/morphology/lexc/compile.js';
import { readLexc } from '../../compiler/formalisms/morphology/lexc/read.js';
import { folderWith } from '../support/files.js';
import { modesXml } from '../support/morphology.js';

const letters = fc.stringMatching(/^[aaeekkt0q]{1,3}$/);
const anyEntry = fc.oneof(
  {
    weight: 8,
    arbitrary: fc
      .tuple(letters, letters, fc.constantFrom('N', 'N', 'V', '#'))
      .map(([upper, lower, next]) => `${upper}:${lower} ${next} ;`),
  },
  { weight: 4, arbitrary: letters.map((stem) => `${stem} N ; ! a comment`) },
  { weight: 2, arbitrary: letters.map((stem) => `${stem}:${stem}k N ; ! Err/Orth`) },
  letters.map((stem) => `${stem}:a V "weight: 1" ;`),
  fc.constantFrom(
    'k:k Stems ;',
    'V "weight: 2" ;',
    '<e t+> N ;',
    '<a ?> # ;',
    'a Missing ;',
    'a b c ;',
    'LEXICON More',
    '%<pl%>:t # ;',
  ),
);

const START = `Multichar_Symbols %<n%> %<v%> %<pl%> %{A%}
LEXICON Root
Stems ;
LEXICON N
%<n%>: # ;
%<n%>%<pl%>:t%{A%} # ;
LEXICON V
%<v%>:%{A%}k # ;
LEXICON Stems
ka:ka N ;
qet:qet V ;
`.split('\n');

/** Lines are added, removed or changed, mostly among the stems. */
const anyEdits = fc.array(
  fc.record({
    back: fc.oneof(fc.nat(2), fc.nat(4), fc.nat(10)),
    removed: fc.nat(1),
    added: fc.array(anyEntry, { maxLength: 2 }),
  }),
  { minLength: 1, maxLength: 6 },
);

function textsOf(edits) {
  const lines = [...START];
  return [
    START.join('\n'),
    ...edits.map(({ back, removed, added }) => {
      lines.splice(Math.max(2, lines.length - 1 - back), removed, ...added);
      return lines.join('\n');
    }),
  ];
}

const orFault = <Value>(work: () => Value) => {
  try {
    return work();
  } catch (fault) {
    return String(fault);
  }
};

const RULES = (context: string) => `Alphabet a e k t q %{A%}:a %{A%}:e ;
Rules "Harmony" %{A%}:e <=> :e [k: | t:]* _ ; "Softening" k:q <=> ${context} _ :a ;`;

/** As Turkic languages are built, with misspelt forms and a second script, and then trimmed. */
const FILES = {
  'a.lexc': '',
  'a.twol': RULES(':a'),
  'loose.twol': 'Alphabet a e k t q %{A%}:a %{A%}:e ; Rules "Any" k:k => _ ;',
  'script.regex': 'k -> K ;',
  'lemmas.regex': '[a | k | q] ?* ;',
  'modes.xml': modesXml({
    all: [
      'lt-proc a.automorf.bin',
      'lt-proc trimmed.bin',
      'lt-proc -g a.autogen.bin',
      'lt-proc plain.bin',
    ],
  }),
  'Makefile.am': `
rules.hfst: a.twol
\thfst-twolc $< -o $@
right.hfst: a.lexc rules.hfst
\tgrep -v Err/Orth $< | hfst-lexc | hfst-compose-intersect -1 - -2 rules.hfst -o $@
norm.hfst: right.hfst
\thfst-minimise $< -o $@
wrong.hfst: a.lexc loose.twol norm.hfst
\thfst-twolc loose.twol -o loose.hfst
\thfst-lexc $< | hfst-compose-intersect -1 - -2 loose.hfst | hfst-minimise -o any.hfst
\thfst-project -p output norm.hfst | hfst-minimise -o forms.hfst
\thfst-invert any.hfst | hfst-compose -1 forms.hfst -2 - | hfst-invert -o both.hfst
\thfst-subtract any.hfst both.hfst -o only.hfst
\techo "<err>:0" | hfst-strings2fst -e 0 -S | hfst-concatenate -1 only.hfst -2 - -o $@
a.att: norm.hfst wrong.hfst script.regex
\thfst-regexp2fst -S script.regex -o script.hfst
\thfst-compose norm.hfst script.hfst -o other.hfst
\thfst-union norm.hfst wrong.hfst | hfst-union -1 - -2 other.hfst | hfst-invert | hfst-minimise | hfst-fst2fst -w | hfst-fst2txt > $@
a.automorf.bin: a.att
\tlt-comp lr $< $@
trimmed.bin: a.att lemmas.regex
\thfst-regexp2fst -S lemmas.regex -o lemmas.hfst
\thfst-txt2fst $< | hfst-compose-intersect -1 - -2 lemmas.hfst | hfst-fst2txt > trimmed.att
\tlt-comp lr trimmed.att $@
a.autogen.bin: right.hfst
\thfst-fst2fst -w $< | hfst-fst2txt > gen.att
\tlt-comp lr gen.att $@
plain.bin: a.lexc
\thfst-lexc $< | hfst-fst2fst -w | hfst-eliminate-flags | hfst-fst2txt > plain.att
\tlt-comp lr plain.att $@
`,
};

describe('after edits to a lexicon', () => {
  it('the reader gives what it gives for the whole text', () => {
    const property = fc.property(anyEdits, (edits) => {
      let earlier;
      for (const text of textsOf(edits)) {
        const source = new SourceFile('/a', text);
        const lexc = orFault(() => readLexc(source, earlier));
        expect(lexc).toEqual(orFault(() => readLexc(source)));
        if (typeof lexc !== 'string') earlier = lexc;
      }
    });
    fc.assert(property, { numRuns: 300 });
  });

  it('each dictionary has the bytes of a cold build', async () => {
    const dir = folderWith(FILES);
    const plan = (await new ModeCompiler(new Workspace()).chooseOne({ dir })).plan();
    const files = plan.steps.flatMap(({ inputs }) => inputs.flatMap(([, it]) => filesOf(it)));
    const bytesFrom = (workspace: Workspace) =>
      makeFiles(files, workspace, '3.9').then(
        () => files.map(({ path }) => workspace.files.digestOf(path)),
        (fault) => String(fault),
      );
    const watching = new Workspace({ incremental: true });
    const property = fc.asyncProperty(anyEdits, fc.nat(9), async (edits, luck) => {
      writeFileSync(join(dir, 'a.twol'), RULES(luck === 0 ? ':e' : ':a'));
      for (const text of textsOf(edits).slice(-2)) {
        writeFileSync(join(dir, 'a.lexc'), text);
        watching.refresh();
        expect(await bytesFrom(watching)).toEqual(await bytesFrom(new Workspace()));
      }
    });
    await fc.assert(property, { numRuns: 100 });
  }, 600_000);

  it('only the states on the way to a new stem are new', () => {
    const copy = minimal(repeat(pathOf([['a', 'a']]), 0, Infinity));
    const stems = Array.from({ length: 50 }, (_, index) => `${'a'.repeat(index + 1)}:a # ;`);
    const [own, composing] = [new Map(), new Map()];
    let lexc;
    const namesFor = (more: string) => {
      lexc = readLexc(new SourceFile('/a', `LEXICON Root\n${more}${stems.join('\n')}`), lexc);
      return [
        ...compose(
          compileLexc(lexc, () => copy, own),
          copy,
          false,
          composing,
        ).lineage.names,
      ];
    };
    const before = namesFor('a:a # ;\n');
    expect(before.length).toBeGreaterThan(50);
    expect(namesFor('a:a # ;\naa:aa # ;\n').filter((name) => !before.includes(name))).toHaveLength(
      2,
    );
  });
});
