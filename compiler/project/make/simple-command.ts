import { isMade } from '../../core/made-file.js';
import type { Product } from '../../core/make-command.js';
import type { FileResource } from '../../core/resource.js';
import { CompileError, UsageError } from '../../core/source/diagnostic.js';
import type { ProjectCall } from './commands/call.js';
import { findTool, programName, toolForScript, type Tool } from './commands/commands.js';
import { knownAs } from './commands/known-files.js';
import type { RecipeFiles, RuleSurroundings, ScriptCall } from './recipe-files.js';

/** What a command reads and prints. Without `stdout`, what it prints goes to the terminal. */
export interface Streams {
  readonly stdin?: Product;
  readonly stdout?: Product[];
}

/** One command with its arguments expanded. */
export interface Invocation extends Streams {
  readonly words: readonly string[];
  /** The same command for a real shell. */
  readonly script: ScriptCall;
  /** A name as it is meant from the rule's folder. */
  nameOf(word: string): string;
}

function textOf({ resource }: Product, { context }: RuleSurroundings): string | undefined {
  if (resource.kind !== 'file' || isMade(resource)) return undefined;
  try {
    return context.readSource(resource.path).text;
  } catch (cause) {
    if (cause instanceof CompileError) return undefined;
    throw cause;
  }
}

/** Follows the commands that Pairsmith knows, on descriptions of files. */
export class CommandFollower {
  constructor(
    private readonly files: RecipeFiles,
    private readonly around: RuleSurroundings,
  ) {}

  /** False if the command, or this use of it, needs the real program. */
  follow(invocation: Invocation): boolean {
    const [tool, args] = this.toolFor(invocation);
    if (tool === undefined) return false;
    const undo = this.files.checkpoint();
    const printed: Product[] = [];
    try {
      tool.run(this.callOf(tool, args, invocation, printed));
      invocation.stdout?.push(...printed);
      return true;
    } catch (cause) {
      if (!(cause instanceof UsageError)) throw cause;
      undo();
      this.lastRefusal = cause.message;
      return false;
    }
  }

  /** Why the last command that is known by name could not be followed. */
  lastRefusal: string | undefined;

  private toolFor({ words, nameOf }: Invocation): [Tool | undefined, readonly string[]] {
    this.lastRefusal = undefined;
    const program = programName(words[0]);
    const tool = findTool(program, this.around.context.registry);
    if (tool !== undefined) return [tool, words.slice(1)];
    const [script = '', ...args] = /^python[\d.]*$/.test(program) ? words.slice(1) : words;
    if (!this.files.has(nameOf(script))) return [undefined, args];
    const text = textOf(this.files.read(nameOf(script)), this.around);
    return [toolForScript(knownAs(text)), args];
  }

  private callOf(
    { imitates }: Tool,
    args: readonly string[],
    { stdin, script, nameOf }: Invocation,
    printed: Product[],
  ): ProjectCall {
    const { files, around } = this;
    const inputs = new Map<string, Product>();
    const fileNamed = (word?: string): string | undefined =>
      word === undefined || /^(-|\/dev\/std(in|out))$/.test(word) ? undefined : nameOf(word);
    const isFresh = ({ resource }: Product): boolean =>
      isMade(resource) && ![stdin, ...inputs.values()].some((each) => each?.resource === resource);
    return {
      args,
      folder: around.pathOf(nameOf('.')),
      read(word) {
        const name = fileNamed(word);
        const product = name === undefined ? stdin : files.read(name);
        if (product === undefined) throw new UsageError('gives it no input');
        if (name !== undefined) inputs.set(name, product);
        return product;
      },
      write(word, given) {
        const name = fileNamed(word);
        const exact = (): FileResource =>
          files.really(script, inputs, name).resource as FileResource;
        const product = imitates && !isFresh(given) ? { ...given, exact } : given;
        if (name === undefined) printed.push(product);
        else files.write(name, product);
      },
      wrote: (word) => files.wrote(nameOf(word)),
      has: (word) => files.has(nameOf(word)),
      hasFolder: (word) => files.hasFolder(nameOf(word)),
      textOf: (product) => textOf(product, around),
      roots: () => around.roots(),
    };
  }
}
