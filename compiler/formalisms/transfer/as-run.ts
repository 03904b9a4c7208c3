import type { ModeCommand } from '../../core/program.js';

const TAKES_COMPILED_RULES = /^apertium-(transfer|interchunk|postchunk)$/;
const TRANSFERS = /^(apertium-transfer|rtx-proc|morphtrans)$/;

function mentions({ words }: ModeCommand, pattern: RegExp): boolean {
  return pattern.test(words.join(' '));
}

function lookUpBeforeTransfer(command: ModeCommand): ModeCommand[] {
  const { words, place } = command;
  const [program, rules, compiled, bilingual] = words;
  const isOldStyle = program === 'apertium-transfer' && !words.some((word) => word[0] === '-');
  if (!isOldStyle || words.length !== 4 || !bilingual.endsWith('autobil.bin')) return [command];
  return [
    { words: ['lt-proc', '-b', bilingual], files: [bilingual], place },
    { words: [program, '-b', rules, compiled], files: [rules, compiled], place },
  ];
}

function withWordBoundBlanks(command: ModeCommand, detaches: boolean): ModeCommand[] {
  const helper = (program: string): ModeCommand => ({ ...command, words: [program], files: [] });
  if (mentions(command, /automorf\.(bin|hfst)/)) return [command, helper('apertium-wblank-attach')];
  const generates = mentions(command, /autogen\.(bin|hfst)/);
  return generates && detaches ? [helper('apertium-wblank-detach'), command] : [command];
}

/**
 * The reference's pretransfer tears a grammar's dependency tags apart, and its later stages then
 * lose the text. A mode that stops before transfer shows that stream as it is.
 */
function sparingDependencies(commands: readonly ModeCommand[]): ModeCommand[] {
  const programs = commands.map(({ words }) => words[0]);
  return commands.map((command, index) => {
    const isAtRisk =
      programs[index] === 'apertium-pretransfer' &&
      programs.slice(0, index).includes('cg-proc') &&
      programs.slice(index).some((program) => TRANSFERS.test(program));
    return isAtRisk ? { ...command, words: [...command.words, '--drop-dependencies'] } : command;
  });
}

/** `apertium` does not run a mode as it is written: these are the commands that it runs. */
export function asRun(written: readonly ModeCommand[]): readonly ModeCommand[] {
  const has = (pattern: RegExp): boolean => written.some((each) => mentions(each, pattern));
  const commands = sparingDependencies(
    has(/lt-proc -b/) ? written : written.flatMap(lookUpBeforeTransfer),
  );
  // A cascade reads plain text, which has no word-bound blanks.
  if (has(/apertium-wblank-|^pairsmith-preprocess/)) return commands;
  // The stage that restores capitals closes the blanks by itself.
  const detaches = !has(/apertium-restore-caps/);
  return commands.flatMap((command) => withWordBoundBlanks(command, detaches));
}

/** A source build makes its own matcher, and so has no use for a file such as `x.t1x.bin`. */
export function withoutCompiledRules(command: ModeCommand): ModeCommand {
  const [, compiled] = command.files;
  if (!TAKES_COMPILED_RULES.test(command.words[0]) || !compiled?.endsWith('.bin')) return command;
  const others = (word: string): boolean => word !== compiled;
  return { ...command, words: command.words.filter(others), files: command.files.filter(others) };
}
