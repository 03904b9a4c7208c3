import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Fst, minimal } from '../../compiler/automata/fst/fst.js';
import { folderWith, writeFiles } from './files.js';
import { shared } from './reference.js';

/** Each `input:output` of a transducer with at most `most` arcs. `?` is any other symbol. */
export function relationOf(fst: Fst, most = 12) {
  const { labels, graph } = minimal(fst);
  const show = (symbol: number) => labels.symbols[symbol].replace(/^@_(IDENTITY|UNKNOWN).*/, '?');
  const found = new Set<string>();
  const walk = (state: number, input: string, output: string, depth: number) => {
    if (graph.values[state] >= 0) found.add(`${input}:${output}`);
    for (let arc = graph.firstArc[state]; depth < most && arc < graph.firstArc[state + 1]; arc++) {
      const label = graph.labels[arc];
      const [from, to] = [labels.inputs[label], labels.outputs[label]].map(show);
      walk(graph.targets[arc], input + from, output + to, depth + 1);
    }
  };
  walk(0, '', '', 0);
  return [...found].sort();
}

/** Kazakh's analyser also reads the Arabic script. */
const ARABIC_SCRIPT = `
kaz.letters.hfst: apertium-kaz.Cyrl-Arab.lexc apertium-kaz.Cyrl-Arab.twol
\thfst-twolc -q apertium-kaz.Cyrl-Arab.twol -o kaz.letter-rules.hfst
\thfst-lexc -q $< | hfst-compose-intersect -1 - -2 kaz.letter-rules.hfst -o $@
kaz.relax.hfst: apertium-kaz.kaz_Arab.spellrelax
\thfst-regexp2fst -S $< -o $@
kaz.all.hfst: kaz.norm.hfst kaz.wrong.hfst kaz.letters.hfst kaz.relax.hfst
\thfst-compose $< kaz.letters.hfst | hfst-compose-intersect -1 - -2 kaz.relax.hfst -o kaz.arabic.hfst
\thfst-union $< kaz.wrong.hfst | hfst-union -1 - -2 kaz.arabic.hfst | hfst-invert | hfst-minimise -o $@`;

const ONE_SCRIPT = `
tat.all.hfst: tat.norm.hfst tat.wrong.hfst
\thfst-union $^ | hfst-invert -o $@`;

/** The steps by which Turkic languages are built: misspelt forms join the analyser, with a tag. */
const languageRules = (code: string) => `
${code}.twol.hfst: apertium-${code}.${code}.twol
\thfst-twolc -q $< -o $@
${code}.err.hfst: apertium-${code}.err.twol
\thfst-twolc -q $< -o $@
${code}.written.hfst: apertium-${code}.${code}.lexc
\tgrep -v -e Dir/LR -e Err/Orth $< | hfst-lexc -q -o $@
${code}.read.hfst: apertium-${code}.${code}.lexc
\tgrep -v Dir/RL $< | hfst-lexc -q -o $@
${code}.right.hfst: apertium-${code}.${code}.lexc
\tgrep -v Err/Orth $< | hfst-lexc -q -o $@
${code}.norm.hfst: ${code}.right.hfst ${code}.twol.hfst
\thfst-compose-intersect ${code}.right.hfst ${code}.twol.hfst | hfst-minimise -o $@
${code}.loose.hfst: ${code}.read.hfst ${code}.err.hfst
\thfst-compose-intersect ${code}.read.hfst ${code}.err.hfst | hfst-minimise -o $@
${code}.wrong.hfst: ${code}.loose.hfst ${code}.norm.hfst
\thfst-project -p output ${code}.norm.hfst | hfst-minimise -o ${code}.forms.hfst
\thfst-invert $< | hfst-compose -1 ${code}.forms.hfst -2 - | hfst-invert -o ${code}.both.hfst
\thfst-subtract $< ${code}.both.hfst -o ${code}.only.hfst
\techo "<err_orth>:0" | hfst-strings2fst -e 0 -S | hfst-concatenate -1 ${code}.only.hfst -2 - -o $@
${code === 'kaz' ? ARABIC_SCRIPT : ONE_SCRIPT}
${code}.automorf.att: ${code}.all.hfst
\thfst-fst2fst -w $< | hfst-fst2txt > $@
${code}.autogen.att: ${code}.written.hfst ${code}.twol.hfst
\thfst-compose-intersect $^ | hfst-fst2fst -w | hfst-fst2txt > $@
${code}.automorf.bin: ${code}.automorf.att
\tlt-comp lr $< $@
${code}.autogen.bin: ${code}.autogen.att
\tlt-comp lr $< $@
`;

/** What the makefile makes for a language, each file after those that it needs. */
export const targetsOf = (code: string) => languageRules(code).match(/^[\w.]+(?=:)/gm)!;

export const MAKE = ['make', '-s', '-f', 'Makefile.am'];

const PAIR_RULES = `
kaz-tat.autobil.bin: apertium-kaz-tat.kaz-tat.dix
\tlt-comp lr $< $@
kaz-tat.automorf.bin: kaz.automorf.att kaz-tat.autobil.bin
\techo "?*" | hfst-regexp2fst -o anything.hfst
\tlt-print kaz-tat.autobil.bin | sed 's/ /@_SPACE_@/g' | hfst-txt2fst -e ε | hfst-project -p upper -o lemmas.hfst
\thfst-concatenate lemmas.hfst anything.hfst -o prefixes.hfst
\thfst-txt2fst $< | hfst-compose-intersect -1 - -2 prefixes.hfst | hfst-fst2txt -o trimmed.att
\tlt-comp lr trimmed.att $@
kaz-tat.autogen.bin: tat.autogen.bin
\tcp $< $@
kaz-tat.autopgen.bin: apertium-kaz-tat.post-tat.dix
\tlt-comp lr $< $@
kaz-tat.rlx.bin: apertium-kaz.kaz.rlx
\tcg-comp $< $@
kaz-tat.lrx.bin: apertium-kaz-tat.kaz-tat.lrx
\tlrx-comp $< $@
kaz-tat.t1x.bin: apertium-kaz-tat.kaz-tat.t1x
\tapertium-preprocess-transfer $< $@
kaz-tat.t2x.bin: apertium-kaz-tat.kaz-tat.t2x
\tapertium-preprocess-transfer $< $@
`;

const KAZ_TAT = [
  'lt-proc -w kaz-tat.automorf.bin',
  'cg-proc -n -w -1 kaz-tat.rlx.bin',
  'apertium-pretransfer',
  'lt-proc -b kaz-tat.autobil.bin',
  'lrx-proc kaz-tat.lrx.bin',
  'apertium-transfer -b apertium-kaz-tat.kaz-tat.t1x kaz-tat.t1x.bin',
  'apertium-transfer -n apertium-kaz-tat.kaz-tat.t2x kaz-tat.t2x.bin',
  'lt-proc -g kaz-tat.autogen.bin',
  'lt-proc -p kaz-tat.autopgen.bin',
];

export const TURKIC_MODES: Record<string, string[]> = {
  'kaz-morph': ['lt-proc -w kaz.automorf.bin'],
  'kaz-gener': ['lt-proc -g kaz.autogen.bin'],
  'tat-morph': ['lt-proc -w tat.automorf.bin'],
  'tat-gener': ['lt-proc -g tat.autogen.bin'],
  'kaz-tat': KAZ_TAT,
};

export function modesXml(modes: Record<string, string[]>) {
  const program = (command: string) => {
    const words = command.split(' ');
    const files = words
      .filter((word) => word.includes('.'))
      .map((name) => `<file name="${name}"/>`);
    return `<program name="${words.filter((word) => !word.includes('.')).join(' ')}">${files.join('')}</program>`;
  };
  const mode = ([name, commands]: [string, string[]]) =>
    `<mode name="${name}" install="yes"><pipeline>${commands.map(program).join('')}</pipeline></mode>`;
  return `<modes>${Object.entries(modes).map(mode).join('\n')}</modes>`;
}

/** Kazakh, Tatar and their pair in one folder, with a makefile that both `make` and Pairsmith follow. */
export function turkicFolder() {
  const folder = folderWith();
  for (const name of ['kaz', 'tat', 'kaz-tat']) {
    const home = shared('pairs', `apertium-${name}`);
    for (const file of readdirSync(home))
      writeFiles(folder, { [file]: readFileSync(join(home, file)) });
  }
  const makefile = languageRules('kaz') + languageRules('tat') + PAIR_RULES;
  writeFiles(folder, { 'Makefile.am': makefile, 'modes.xml': modesXml(TURKIC_MODES) });
  return folder;
}

/** The reference's command that makes all that some of the modes read. */
export function makeCommand(...modes: string[]) {
  const words = modes
    .flatMap((mode) => TURKIC_MODES[mode])
    .flatMap((command) => command.split(' '));
  return [...MAKE, ...words.filter((word) => word.endsWith('.bin'))];
}
