import { basename, posix } from 'node:path';
import { parse } from 'shell-quote';
import { UsageError } from '../../core/source/diagnostic.js';
import type { Product } from '../../core/make-command.js';
import type { Registry } from '../../core/registry.js';
import { findTool } from './tools.js';

/** Commands that change no data, unless their output is kept. */
const HARMLESS =
  /^(apertium-validate-.*|xmllint|mkdir|touch|rm|test|\[|echo|printf|true|:|exit|set|fi)$/;
const JOINERS = ['|', '&&', '||', ';'];
const BRANCHING = /^(if|then|else|elif)$/;
/** Words that come before the program itself. */
const LEADING = /^(python[23]?|env|nice|time|\w+=.*)$/;

interface SimpleCommand {
  readonly words: string[];
  /** The operator after it. */
  next?: string;
  from?: string;
  to?: string;
}

function splitCommands(line: string): SimpleCommand[] {
  // `$$` is the shell's process number, in the names of scratch files.
  const quiet = line
    .replace(/\s2>\s*(&1|\/dev\/null)|\s1?>\s*(&2|\/dev\/null)/g, '')
    .replaceAll('$$', '_');
  const tokens = parse(quiet, (name) => `$${name}`);
  const commands: SimpleCommand[] = [{ words: [] }];
  for (let token = tokens.shift(); token !== undefined; token = tokens.shift()) {
    const command = commands[commands.length - 1];
    if (typeof token === 'string') command.words.push(token);
    else if ('comment' in token) break;
    else if (token.op === 'glob') command.words.push(token.pattern);
    else if (token.op === '>') command.to = String(tokens.shift());
    else if (token.op === '<') command.from = String(tokens.shift());
    else if (!JOINERS.includes(token.op)) throw new UsageError(`uses the shell's "${token.op}"`);
    else {
      command.next = token.op;
      commands.push({ words: [] });
    }
  }
  return commands.filter(({ words }) => words.length > 0);
}

/** Follows a recipe without running it: each command tells how its output is made. */
export class RecipeReader {
  private readonly written = new Map<string, Product>();
  private piped: Product | undefined;

  constructor(
    private readonly productOf: (name: string) => Product,
    private readonly registry: Registry,
  ) {}

  result(target: string): Product | undefined {
    return this.written.get(target);
  }

  /** Throws a `UsageError` whose message completes "the rule for X …". */
  follow(line: string): void {
    let isConditional = false;
    for (const command of splitCommands(line)) {
      isConditional ||= BRANCHING.test(command.words[0]);
      const start = command.words.findIndex((word) => !BRANCHING.test(word) && !LEADING.test(word));
      if (start < 0) continue;
      const [path, ...args] = command.words.slice(start);
      const program = basename(path);
      if (HARMLESS.test(program) && command.to === undefined && command.next !== '|') continue;
      if (isConditional) throw new UsageError(`runs "${program}" under a condition`);
      this.run(program, args, command);
    }
  }

  private run(program: string, args: readonly string[], { from, to, next }: SimpleCommand): void {
    const tool = findTool(program, this.registry);
    if (tool === undefined)
      throw new UsageError(`runs "${program}", which Pairsmith does not know`);
    const piped = this.piped;
    this.piped = undefined;
    const isPipe = (name: string | undefined): name is undefined =>
      name === undefined || name === '-';
    const read = (given?: string): Product => {
      const name = isPipe(given) ? from : given;
      if (name !== undefined)
        return this.written.get(posix.normalize(name)) ?? this.productOf(name);
      if (piped === undefined) throw new UsageError(`gives "${program}" no input`);
      return piped;
    };
    const write = (given: string | undefined, product: Product): void => {
      const name = isPipe(given) ? to : given;
      if (name !== undefined) this.written.set(posix.normalize(name), product);
      else if (next === '|') this.piped = product;
    };
    tool({ args, read, write, wrote: (name) => this.written.has(posix.normalize(name)) });
  }
}
