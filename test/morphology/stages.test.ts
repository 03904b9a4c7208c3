import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { ModeCompiler } from '../../compiler/build/mode-compiler.js';
import { Workspace } from '../../compiler/build/workspace.js';
import { expandMorphology } from '../../compiler/formalisms/morphology/expand.js';
import { instantiate } from '../../compiler/link/instantiate.js';
import { explainForm } from '../../compiler/tools/explain/form.js';
import { fault } from '../support/fault.js';
import { folderWith } from '../support/files.js';
import { modesXml } from '../support/morphology.js';
import { diagnose, loadStages } from '../support/stage.js';

const LEXC = `Multichar_Symbols %<n%> %<v%> %<pl%> %{E%}
LEXICON Root
cat N ;
fox N ;
fox:focks N ; ! Dir/LR
hot% dog N ;
fox%<v%>:fox # "weight: 1" ;
LEXICON N
%<n%>: # ;
%<n%>%<pl%>:%{E%}s # ;
`;
const TWOL = `Alphabet c a t f o x s k %{E%}:0 %{E%}:e ;
Rules
"Vowel after x"
%{E%}:e <=> x _ ;
`;
const FILES = { 'a.lexc': LEXC, 'a.twol': TWOL };

describe('straight from the sources', () => {
  it('analyses and generates with lt-proc', async () => {
    const analyser = await loadStages('lt-proc -w --rules a.twol a.lexc', FILES);
    expect(analyser.run('Foxes focks fox ')).toBe(
      '^Foxes/fox<n><pl>$ ^focks/fox<n>$ ^fox/fox<n>/fox<v>$ ',
    );
    const generator = await loadStages('lt-proc -g --rules a.twol a.lexc', FILES);
    expect(generator.run('^fox<n><pl>$ ^cat<n><pl>$')).toBe('foxes cats');
  });

  it('analyses with hfst-proc, however the text is cut', async () => {
    const { run, runInPieces } = await loadStages('hfst-proc -W --rules a.twol a.lexc', FILES);
    const text = 'FOX, hot[\n]dogs\nhot do\\/';
    const expected =
      '^FOX/FOX<n>~0~/FOX<v>~1~$, ^hot dogs/hot dog<n><pl>~0~$[\n]\n^hot do/*hot do$\\/';
    expect(run(text)).toBe(expected);
    expect(runInPieces([...text])).toBe(expected);
  });

  it('gives a word that recurs what its context calls for', async () => {
    const { run } = await loadStages('hfst-proc --rules a.twol a.lexc', FILES);
    expect(run('hot, hot dog hot[x]dog hot, cat cat[x]cats\n')).toBe(
      '^hot/*hot$, ^hot dog/hot dog<n>$ ^hot dog/hot dog<n>$[x] ^hot/*hot$, ^cat/cat<n>$ ^cat/cat<n>$[x]^cats/cat<n><pl>$\n',
    );
  });

  it('lists analyses that only their capital makes equal, as hfst-proc does', async () => {
    const { run } = await loadStages('hfst-proc a.lexc', {
      'a.lexc': 'LEXICON Root\nab # ;\nAb # ;',
    });
    expect(run('Ab ab\n')).toBe('^Ab/Ab/Ab$ ^ab/ab$\n');
  });

  it("leaves a form as it is if it begins in its lemma's case, as hfst-proc does", async () => {
    const files = { 'a.lexc': 'LEXICON Root\nUN:UN-s # ;\nOslo:Oslos # ;' };
    const { run } = await loadStages('hfst-proc -g a.lexc', files);
    expect(run('^UN$ ^OSLO$')).toBe('UN-s OSLOS');
  });

  it('folds a capital whose accent is part of one symbol, as hfst-proc does', async () => {
    const { run } = await loadStages('hfst-proc -w a.lexc', {
      'a.lexc': 'Multichar_Symbols ɛ\u0301\nLEXICON Root\nwɛ\u0301s # ;',
    });
    expect(run('WƐ\u0301S\n')).toBe('^WƐ\u0301S/wɛ\u0301s$\n');
  });

  it('generates with hfst-proc', async () => {
    const { run } = await loadStages('hfst-proc $1 --rules a.twol a.lexc', FILES);
    const units = '^Fox<n><pl>$ ^cat<n>+fox<n># up$ ^cow<n>$ ^@cow<n>$ ^*cow$';
    expect(run(units)).toBe('Foxes catfox up #cow \\@cow *cow');
    expect(run(units, { markUnknown: false })).toBe('Foxes catfox up cow cow cow');
  });

  it('lists the forms', () => {
    const folder = folderWith({ 'a.lexc': 'LEXICON Root\nx:y Root ;\nz # ;' });
    const expand = (rounds: number) =>
      [
        ...expandMorphology(join(folder, 'a.lexc'), [], rounds, new Workspace().createContext()),
      ].sort();
    expect([expand(0), expand(1)]).toEqual([['z:z'], ['yz:xz', 'z:z']]);
  });
});

describe('a makefile', () => {
  const PAIR = {
    ...FILES,
    'relax.regex': 'x (->) k s ;',
    'modes.xml': modesXml({
      morph: ['lt-proc a.automorf.bin'],
      gener: ['hfst-proc -g a.autogen.hfst'],
    }),
    'Makefile.am': `
rules.hfst: a.twol
\thfst-twolc $< -o $@
words.hfst: a.lexc rules.hfst
\tgrep -v Dir/LR $< | hfst-lexc | hfst-compose-intersect -1 - -2 rules.hfst -o $@
a.autogen.hfst: words.hfst
\thfst-substitute -f '<pl>' -t '<many>' $< | hfst-fst2fst -O -o $@
a.automorf.bin: words.hfst relax.regex
\thfst-regexp2fst -S -o relax.hfst < relax.regex
\thfst-compose $< relax.hfst | hfst-invert | hfst-minimise | hfst-fst2txt | gzip > a.att.gz
\tzcat a.att.gz > a.att
\tlt-comp lr a.att $@
`,
  };

  async function open(mode: string, files = {}) {
    const compiler = new ModeCompiler(new Workspace());
    const plan = (
      await compiler.chooseOne({ dir: folderWith({ ...PAIR, ...files }), modes: [mode] })
    ).plan();
    return {
      explain: (form: string, surface?: string) =>
        explainForm(plan, compiler.workspace, { form, surface }),
      async run(text: string) {
        const translator = await instantiate(mode, (await compiler.compile(plan)).stages);
        return translator.translate(text, { format: 'none' });
      },
    };
  }

  it('is followed step by step', async () => {
    expect(await (await open('morph')).run('fokses focks ')).toBe(
      '^fokses/fox<n><pl>$ ^focks/*focks$ ',
    );
    expect(await (await open('gener')).run('^fox<n><many>$')).toBe('foxes');
  });

  it.each([
    ['lexicon-undefined', 'x Missing ;'],
    ['lexicon-unreachable', 'LEXICON Spare\n# ;'],
  ])('stops at %s only under --Werror', async (code, more) => {
    const files = { 'a.lexc': LEXC + more };
    expect(await (await open('gener', files)).run('^cat<n>$')).toBe('cat');
    const strict = PAIR['Makefile.am'].replace('hfst-lexc', 'hfst-lexc --Werror');
    const { run } = await open('gener', { ...files, 'Makefile.am': strict });
    await expect(run('')).rejects.toEqual(fault(code, 'a.lexc:11'));
  });

  it("leaves out the modes of HFST's other tools unless they are named, and says so", async () => {
    const modes = modesXml({
      morph: ['lt-proc a.automorf.bin'],
      spell: ['hfst-ospell -S a.zhfst'],
    });
    const dir = folderWith({ ...PAIR, 'modes.xml': modes });
    const compiler = new ModeCompiler(new Workspace());
    const told = [];
    const chosen = await compiler.choose({ dir, onLeftOut: (warning) => told.push(warning) });
    expect(chosen.map(({ name }) => name)).toEqual(['morph']);
    expect(told).toMatchObject([{ code: 'mode-left-out', line: 2 }]);
    const { plan } = await compiler.chooseOne({ dir, modes: ['spell'] });
    expect(plan).toThrow(fault('unsupported-command', 'hfst-ospell'));
  });

  it('explains a form by the lines that its author wrote', async () => {
    const text = await (await open('morph')).explain('fox<n><pl>', 'foxs');
    expect(text).toMatch(/a.lexc:4 +Root +fox N ;\n +a.lexc:10 +N/);
    expect(text).toContain('The rules give: foxes\n  f o x {E}:e s');
    expect(text).toContain(
      '"foxs" is ruled out:\n  f o x {E}:0 s\n  a.twol:3: "Vowel after x" demands {E}:e here',
    );
  });

  it('explains that two rules leave no form, and where the lexicons end', async () => {
    const { explain } = await open('morph', {
      'a.twol': `${TWOL}"None before s" %{E%}:0 <= _ s ;`,
    });
    expect(await explain('fox<n><pl>')).toMatch(/no form at all[^]*a.twol:5[^]*a.twol:3/);
    expect(await explain('fox<n><du>')).toContain(
      'as far as "fox<n>", but nothing goes on with "<du>"',
    );
  });
});

describe('check', () => {
  it.each([
    ['lexicon-undefined', 11, { 'a.lexc': `${LEXC}x Missing ;` }],
    ['lexicon-unreachable', 11, { 'a.lexc': `${LEXC}LEXICON Spare\n# ;` }],
    ['lexicon-duplicate-entry', 11, { 'a.lexc': `${LEXC}%<n%>: # ;` }],
    ['undeclared-multichar', 11, { 'a.lexc': `${LEXC}%<du%>:x # ;` }],
    ['one-sided-flag', 11, { 'a.lexc': `${LEXC.replace('%<n%>', '@P.F.x@ $&')}@P.F.x@x:x # ;` }],
    ['endless-results', undefined, { 'a.lexc': `${LEXC}%<v%>: N ;` }],
    ['twol-undeclared-symbol', 5, { 'a.twol': `${TWOL}"r" k:c => Vowel _ ;` }],
    ['twol-conflict', 5, { 'a.twol': `${TWOL}"r" %{E%}:0 <= _ s ;` }],
  ])('reports %s', async (code, line, files) => {
    const found = await diagnose('hfst-proc --rules a.twol a.lexc', { ...FILES, ...files });
    expect(found.map((each) => [each.code, each.line])).toEqual([[code, line]]);
  });

  it('reports unused and repeated parts of lexd', async () => {
    const found = await diagnose('hfst-proc a.lexd', {
      'a.lexd': 'PATTERNS\nA\nLEXICON A\na\na\nLEXICON B\nb',
    });
    expect(found.map(({ code }) => code).sort()).toEqual([
      'lexicon-duplicate-entry',
      'lexicon-unreachable',
    ]);
  });

  it('refuses a damaged .hfst file', async () => {
    const [{ code }] = await diagnose('hfst-proc a.hfst', { 'a.hfst': 'HFST\0\x20\0\0type' });
    expect(code).toBe('malformed-transducer');
  });
});
