// Follows a recipe without running it. What it cannot follow becomes a step for a real shell, which
// runs only if a mode needs its result and the user allows it.

import { posix } from 'node:path';
import type { Product } from '../../core/make-command.js';
import { CompileError, UsageError } from '../../core/source/diagnostic.js';
import type { Location } from '../../core/source/source-file.js';
import { joined, literal, literalTextOf } from './commands/call.js';
import { findTool, isHarmless, programName } from './commands/commands.js';
import { runawayMakefile } from './diagnostics.js';
import type { RecipeLine } from './makefile.js';
import { RecipeFiles, type RuleSurroundings, type ScriptCall } from './recipe-files.js';
import { ShellState } from './shell/state.js';
import { commandsIn, parseShell } from './shell/syntax.js';
import type { Chain, Command, Pipeline, Script } from './shell/syntax.js';
import { evaluateTest } from './shell/test.js';
import { expandWords, wholeValue, type Expander, type Word } from './shell/words.js';
import { CommandFollower, type Streams } from './simple-command.js';
import { matchingFiles } from './wildcard.js';

const MOST_COMMANDS = 10_000;
const ASSIGNMENT = /^([A-Za-z_]\w*)=/;
/** Words that come before the program itself. */
const LEADING = /^(env|nice|time|exec|export|[A-Za-z_]\w*=.*)$/;
/** What may follow `||` and leave the files as they are. */
const AFTERTHOUGHTS = /^(true|:|echo|printf|false|exit|rm)$/;

/**
 * What hangs on a command's success: the build (`needed`), nothing (`optional`), or which commands
 * come next (`decisive`).
 */
type Weight = 'needed' | 'optional' | 'decisive';

/** Thrown where only a real shell can tell how a chain goes on. */
class Undecided extends Error {}

function programsIn(pipelines: readonly Pipeline[]): string[] {
  return commandsIn([{ pipelines, text: '' }]).flatMap((command) => {
    const keepsOutput = command.redirections.some(
      ({ operator, file }) => /^1?>>?$/.test(operator) && !file.text.startsWith('/dev/'),
    );
    if (keepsOutput) return '>';
    return command.kind === 'simple' ? programName(command.words.at(0)?.text ?? '') : [];
  });
}

/** The weight of the pipeline that `rest` follows. */
function weightBefore(rest: readonly Pipeline[], outer: Weight): Weight {
  const fallback = rest.findIndex(({ joiner }) => joiner === '||');
  if (fallback < 0 || outer === 'decisive') return outer;
  const programs = programsIn(rest.slice(fallback));
  if (programs.some((name) => name === 'exit' || name === 'false')) return outer;
  return /^(true|:|echo)$/.test(programs.at(-1) ?? '') ||
    programs.every((name) => AFTERTHOUGHTS.test(name))
    ? 'optional'
    : 'decisive';
}

export class RecipeReader {
  /** True once the recipe has called `make`, whose rules may then make the target. */
  delegates = false;
  private readonly files: RecipeFiles;
  private readonly follower: CommandFollower;
  private shell = new ShellState();
  private place!: Location;
  private commands = 0;

  private readonly expander: Expander = {
    valueOf: ({ kind, value }) => {
      if (kind === 'variable') return this.shell.valueOf(value);
      return kind === 'output' ? this.outputOf(value) : undefined;
    },
    filesMatching: (pattern) => {
      const { context, pathOf } = this.around;
      const found = matchingFiles(pattern, context.host, (name) => pathOf(this.shell.nameOf(name)));
      return found?.length ? found : undefined;
    },
  };

  constructor(private readonly around: RuleSurroundings) {
    this.files = new RecipeFiles(around);
    this.follower = new CommandFollower(this.files, around);
  }

  result(): Product | undefined {
    return this.files.result();
  }

  follow({ text, place, mayFail }: RecipeLine): void {
    this.shell = new ShellState();
    this.place = place;
    // `$$` is the shell's process number, in the names of scratch files.
    const line = text.replace(/'[^']*'|\$\$/g, (found) => (found === '$$' ? '_' : found));
    const weight = mayFail ? 'optional' : 'needed';
    const undo = this.files.checkpoint();
    try {
      this.script(parseShell(line), {}, weight);
    } catch (cause) {
      if (!(cause instanceof UsageError)) throw cause;
      undo();
      this.shell = new ShellState();
      this.files.runScript(this.callFor(line, {}, weight), true);
    }
  }

  private script(script: Script, streams: Streams, weight: Weight): boolean {
    let succeeds = true;
    for (const chain of script) {
      if (!this.shell.hasExited) succeeds = this.chain(chain, streams, weight);
    }
    return succeeds;
  }

  private chain({ pipelines, text }: Chain, streams: Streams, weight: Weight): boolean {
    const undo = this.files.checkpoint();
    const [shell, printed] = [this.shell.copy(), streams.stdout?.length ?? 0];
    try {
      let succeeds = true;
      for (const [index, pipeline] of pipelines.entries()) {
        if (succeeds !== (pipeline.joiner === '&&') || this.shell.hasExited) continue;
        const own = weightBefore(pipelines.slice(index + 1), weight);
        succeeds = this.pipeline(pipeline, streams, pipeline.isNegated ? 'decisive' : own);
      }
      return succeeds;
    } catch (cause) {
      if (!(cause instanceof Undecided) || weight === 'decisive') throw cause;
      undo();
      this.shell = shell;
      streams.stdout?.splice(printed);
      this.leaveToShell(
        text,
        streams,
        this.isOnlyACheck(pipelines) ? 'optional' : weight,
        pipelines,
      );
      return true;
    }
  }

  /** Under a condition on the machine, commands that keep no output and that we do not know. */
  private isOnlyACheck(pipelines: readonly Pipeline[]): boolean {
    const programs = programsIn(pipelines);
    const isGuarded = programs.some((name) => /^(command|which|type|hash|test|\[)$/.test(name));
    return isGuarded && !programs.some((name) => this.writesFiles(name));
  }

  private writesFiles(program: string): boolean {
    if (/^(echo|printf|grep|cat)$/.test(program)) return false;
    return program === '>' || findTool(program, this.around.context.registry) !== undefined;
  }

  private pipeline({ commands, isNegated }: Pipeline, streams: Streams, weight: Weight): boolean {
    let { stdin } = streams;
    for (const command of commands.slice(0, -1)) {
      const stdout: Product[] = [];
      this.command(command, { stdin, stdout }, weight, true);
      stdin = joined(stdout);
    }
    return this.command(commands[commands.length - 1], { ...streams, stdin }, weight) !== isNegated;
  }

  private command(command: Command, given: Streams, weight: Weight, isPiped = false): boolean {
    if (++this.commands > MOST_COMMANDS) {
      throw new CompileError(runawayMakefile(this.place, 'a recipe'));
    }
    let { stdin, stdout } = given;
    let kept: string | undefined;
    try {
      for (const { operator, file } of command.redirections) {
        if (!/^(0?<|[1&]?>[>&]?)$/.test(operator)) continue;
        const name = this.shell.nameOf(wholeValue(file, this.expander) ?? this.undecided());
        if (operator.endsWith('<')) stdin = this.files.read(name);
        else if (operator.endsWith('&') || name.startsWith('/dev/')) stdout = undefined;
        else {
          kept = name;
          stdout = operator.endsWith('>>') && this.files.has(name) ? [this.files.read(name)] : [];
        }
      }
      const succeeds = this.construct(command, { stdin, stdout }, weight, isPiped);
      if (kept !== undefined) this.files.write(kept, joined(stdout ?? []));
      return succeeds;
    } catch (cause) {
      // A file that cannot be had makes the command fail, which the recipe may allow for.
      const isMissing = cause instanceof CompileError && cause.diagnostics[0].code === 'no-source';
      if (isMissing && weight !== 'needed') return false;
      throw cause;
    }
  }

  private construct(command: Command, streams: Streams, weight: Weight, isPiped: boolean): boolean {
    switch (command.kind) {
      case 'simple':
        return this.simple(command.words, streams, weight, isPiped);
      case 'if': {
        const holds = this.script(command.test, streams, 'decisive');
        return this.script(holds ? command.yes : command.no, streams, weight);
      }
      case 'for':
        for (const value of expandWords(command.words, this.expander) ?? this.undecided()) {
          this.shell.set(command.name, value);
          this.script(command.body, streams, weight);
        }
        return true;
      case 'group': {
        const outer = command.isSubshell ? this.shell.copy() : undefined;
        const succeeds = this.script(command.body, streams, weight);
        this.shell = outer ?? this.shell;
        return succeeds;
      }
    }
  }

  private simple(
    all: readonly Word[],
    streams: Streams,
    weight: Weight,
    isPiped: boolean,
  ): boolean {
    const start = all.findIndex(({ text }) => !LEADING.test(text));
    if (start < 0) return this.assign(all);
    const text = all.map((word) => word.text).join(' ');
    const words = expandWords(all.slice(start), this.expander);
    if (words?.length === 0) return true;
    const [first, ...args] = words ?? all.slice(start).map((word) => word.text);
    const program = programName(first);
    if (/^(test|\[|cd)$/.test(program) && words === undefined) this.undecided();
    const status = this.builtIn(program, args, streams, weight);
    if (status !== undefined) return status;
    const script = this.callFor(text, streams, weight, words, isPiped);
    const nameOf = this.shell.copy().nameOf;
    if (words !== undefined && this.follower.follow({ ...streams, words, script, nameOf })) {
      // Of the commands that we follow, only grep tells something by its status.
      return weight === 'decisive' && program.endsWith('grep') ? this.undecided() : true;
    }
    if (weight === 'decisive') this.undecided();
    this.note({ ...script, cause: words && this.follower.lastRefusal }, streams, false);
    return true;
  }

  /** The status of a command that writes no data, or undefined for any other. */
  private builtIn(
    program: string,
    args: readonly string[],
    { stdout }: Streams,
    weight: Weight,
  ): boolean | undefined {
    const { files, shell } = this;
    const names = args.filter((word) => !word.startsWith('-')).map(shell.nameOf);
    switch (program) {
      case 'test':
      case '[': {
        const has = (name: string): boolean => files.has(shell.nameOf(name));
        const hasFolder = (name: string): boolean => files.hasFolder(shell.nameOf(name));
        const asked = program === '[' ? args.slice(0, -1) : args;
        return evaluateTest(asked, { has, hasFolder }) ?? this.undecided();
      }
      case 'command':
      case 'which':
      case 'type':
      case 'hash': {
        const isKnown = findTool(args.at(-1) ?? '', this.around.context.registry) !== undefined;
        return isKnown && stdout === undefined ? true : this.undecided();
      }
      case 'exit':
        shell.hasExited = true;
        return (args[0] ?? '0') === '0';
      case 'false':
        return false;
      case 'cd':
        shell.folder = names[0] ?? this.undecided();
        return true;
      case 'make':
      case 'gmake':
        return (this.delegates = true);
      case 'mkdir':
        for (const name of names) files.addFolder(posix.join(name, '.'));
        return true;
      case 'rm':
        for (const name of names) files.remove(name);
        return true;
      case 'touch':
        for (const name of names) files.touch(name, literal(''));
        return true;
    }
    if (program === 'true' || program === ':') return true;
    const isIdle = /^(echo|printf)$/.test(program) || isHarmless(program, args);
    if (!isIdle || stdout !== undefined) return undefined;
    return weight === 'decisive' && program === 'ls' ? this.undecided() : true;
  }

  private assign(words: readonly Word[]): boolean {
    for (const word of words) {
      const name = ASSIGNMENT.exec(word.text)?.[1];
      if (name === undefined) continue;
      const value = wholeValue(word, this.expander);
      if (value === undefined) throw new UsageError('sets a variable from a command');
      this.shell.set(name, value.slice(name.length + 1));
    }
    return true;
  }

  /** What a command in backquotes prints, if that is plain from the makefile. */
  private outputOf(command: string): string | undefined {
    const [undo, shell] = [this.files.checkpoint(), this.shell.copy()];
    const stdout: Product[] = [];
    try {
      this.script(parseShell(command), { stdout }, 'decisive');
      return literalTextOf(joined(stdout))?.replace(/\n+$/, '');
    } catch (cause) {
      if (cause instanceof Undecided) return undefined;
      throw cause;
    } finally {
      undo();
      this.shell = shell;
    }
  }

  private undecided(): never {
    throw new Undecided();
  }

  private leaveToShell(
    text: string,
    streams: Streams,
    weight: Weight,
    pipelines: readonly Pipeline[],
  ): void {
    const writes = programsIn(pipelines).some((name) => this.writesFiles(name));
    this.note(this.callFor(text, streams, weight), streams, writes);
  }

  private note(call: ScriptCall, { stdout }: Streams, writes: boolean): void {
    const namesWritten = call.names.some((name) => this.files.wrote(name));
    const isForEffects =
      writes || (stdout === undefined && (call.tolerance !== 'any' || namesWritten));
    const printed = this.files.runScript(call, isForEffects);
    stdout?.push(printed);
  }

  private callFor(
    text: string,
    { stdin }: Streams,
    weight: Weight,
    words: readonly string[] = text.split(/[\s|;&()<>'"`]+/),
    isPiped = false,
  ): ScriptCall {
    const names = words.map((word) => this.shell.nameOf(word.replace(/^-[\w-]+=/, '')));
    const tolerance = weight === 'optional' ? 'any' : isPiped ? 'filter' : undefined;
    const command = this.shell.preamble() + text;
    return { shown: text, command, place: this.place, names, stdin, tolerance };
  }
}
