// The modes that `apertium-gen-modes` derives from one with `gendebug="yes"`: for each program, the
// pipeline up to it, under the mode's name and the program's suffix.

import type { ModeCommand } from '../core/program.js';
import type { Place } from '../core/source/diagnostic.js';
import type { XmlElement } from '../core/source/xml.js';
import type { ModeEntry } from './modes-xml.js';

/** By the program as `modes.xml` writes it. The first that matches counts. */
const SUFFIXES: readonly (readonly [RegExp, ...suffixes: string[]])[] = [
  [/^cg-proc/, 'disam'],
  [/^apertium-tagger/, 'tagger'],
  [/^apertium-pretransfer/, 'pretransfer'],
  [/^apertium-posttransfer/, 'posttransfer'],
  [/^lrx-proc/, 'lex', 'lextor'],
  [/^apertium-transfer.* -n/, 'transfer2'],
  [/^apertium-transfer/, 'chunker', 'transfer'],
  [/^apertium-interchunk/, 'interchunk'],
  [/^apertium-postchunk/, 'postchunk'],
  [/\$1/, 'dgen', 'generador'],
  [/^lt-proc.* -b/, 'biltrans'],
  [/^(lt|lsx)-proc.* -p/, 'pgen'],
  [/^(lt|hfst)-proc.* -g/, 'morph'],
  [/^(lt|hfst)-proc/, 'morph', 'anmor'],
  [/^lsx-proc/, 'autoseq'],
  [/^rtx-proc/, 'transfer'],
  [/^apertium-anaphora/, 'anaph'],
  [/^apertium-extract-caps/, 'decase'],
  [/^apertium-restore-caps/, 'recase'],
];

/** The reference also gives `apertium-anaphora` a flag, which only adds to its standard error. */
const TRACE_FLAGS: readonly (readonly [RegExp, string])[] = [
  [/^(cg-proc|lrx-proc|apertium-(transfer|interchunk|postchunk))/, '-t'],
  [/^rtx-proc/, '-r'],
];

/** The suffixes for a command at `place`, which is its `<program>` if it comes from `modes.xml`. */
export function debugSuffixes(place: Place, words: readonly string[] = []): string[] {
  const { attributes } = place as Partial<XmlElement>;
  const own = attributes?.['debug-suff'];
  if (own !== undefined) return [own];
  const written = attributes?.name ?? words.join(' ');
  const [, ...suffixes] = SUFFIXES.find(([program]) => program.test(written)) ?? [
    undefined,
    'NAMEME',
  ];
  return suffixes;
}

function traced(command: ModeCommand): ModeCommand {
  const [program, ...args] = command.words;
  const flag = TRACE_FLAGS.find(([name]) => name.test(program))?.[1];
  const words =
    flag === undefined ? args.map((word) => (word === '$1' ? '-d' : word)) : [flag, ...args];
  return { ...command, words: [program, ...words] };
}

function untrimmed({ words, files, place }: ModeCommand): ModeCommand {
  const rename = (word: string): string => word.replace('.automorf.', '.automorf-untrimmed.');
  return { words: words.map(rename), files: files.map(rename), place };
}

/** An older mode has no `lt-proc -b`, as its transfer looks the words up by itself. */
function hiddenLookUp({ words: [program, ...args], place }: ModeCommand): ModeCommand | undefined {
  const bilingual = args.at(-1) ?? '';
  const looksUp =
    program === 'apertium-transfer' && args.length === 3 && bilingual.endsWith('autobil.bin');
  return looksUp ? { words: ['lt-proc', '-b', bilingual], files: [bilingual], place } : undefined;
}

/** With a leading `@`, a debug mode uses the analyser before it is trimmed. */
function bothModes(plain: string, place: Place, commandsOf: () => ModeCommand[]): ModeEntry[] {
  return [plain, `@${plain}`].map((name) => {
    const read: ModeEntry['read'] = () => {
      const commands = name === plain ? commandsOf() : commandsOf().map(untrimmed);
      return { name, install: false, commands, place };
    };
    return { name, install: false, read };
  });
}

/** Where two have the same name, the first counts. */
export function debugModesOf(
  mode: string,
  programs: readonly XmlElement[],
  commandsOf: (program: XmlElement) => ModeCommand[],
): ModeEntry[] {
  const upTo = (count: number): ModeCommand[] => programs.slice(0, count).flatMap(commandsOf);
  const usual = programs.flatMap((program, index) =>
    debugSuffixes(program).flatMap((suffix) =>
      bothModes(`${mode}-${suffix}`, program, () => {
        const all = upTo(index + 1);
        return [...all.slice(0, -1), ...all.slice(-1).map(traced)];
      }),
    ),
  );
  const lookUps = programs.flatMap((program, index) => {
    const commands = program.attributes.name === 'apertium-transfer' ? commandsOf(program) : [];
    return commands
      .flatMap((command) => hiddenLookUp(command) ?? [])
      .flatMap((lookUp) => bothModes(`${mode}-biltrans`, program, () => [...upTo(index), lookUp]));
  });
  return [...usual, ...lookUps];
}
