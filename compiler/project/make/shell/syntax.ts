// The part of the shell's grammar that recipes use. Nothing is expanded here.

import { UsageError } from '../../../core/source/diagnostic.js';
import { scanWord, type Word } from './words.js';

const DEEPEST_NESTING = 50;
const OPERATOR = /\d?(?:>>|>&|<<|<&|[<>])|&>|&&|\|\||[|;&()]/y;
const CLOSERS = ['then', 'elif', 'else', 'fi', 'done', '}', ')'];
const UNREAD = ['while', 'until', 'case', 'function'];

export interface Redirection {
  /** Such as `>` or `2>&`. */
  readonly operator: string;
  readonly file: Word;
}

export type Construct =
  | { readonly kind: 'simple'; readonly words: readonly Word[] }
  | { readonly kind: 'if'; readonly test: Script; readonly yes: Script; readonly no: Script }
  | {
      readonly kind: 'for';
      readonly name: string;
      readonly words: readonly Word[];
      readonly body: Script;
    }
  | { readonly kind: 'group'; readonly body: Script; readonly isSubshell: boolean };

export type Command = Construct & { readonly redirections: readonly Redirection[] };

export interface Pipeline {
  /** What joins it to the pipeline before it. */
  readonly joiner: '&&' | '||';
  readonly isNegated: boolean;
  readonly commands: readonly Command[];
}

/** Pipelines joined by `&&` and `||`. */
export interface Chain {
  readonly pipelines: readonly Pipeline[];
  readonly text: string;
}

export type Script = readonly Chain[];

interface Token {
  readonly text: string;
  readonly start: number;
  /** Absent for an operator. */
  readonly word?: Word;
}

function tokensOf(line: string): Token[] {
  const tokens: Token[] = [];
  for (let start = 0; start < line.length && line[start] !== '#';) {
    if (/\s/.test(line[start])) {
      start++;
      continue;
    }
    OPERATOR.lastIndex = start;
    const operator = OPERATOR.exec(line)?.[0];
    const word = operator === undefined ? scanWord(line, start) : undefined;
    const text = word?.text ?? operator ?? '';
    tokens.push({ text, start, word });
    start += text.length;
  }
  return tokens;
}

class Parser {
  private readonly tokens: Token[];
  private index = 0;
  private depth = 0;

  constructor(private readonly line: string) {
    this.tokens = tokensOf(line);
  }

  all(): Script {
    const script = this.script();
    if (this.next !== undefined) this.refuse();
    return script;
  }

  private get next(): Token | undefined {
    return this.tokens.at(this.index);
  }

  private take(text: string): boolean {
    const isThere = this.next?.text === text;
    if (isThere) this.index++;
    return isThere;
  }

  private expect(text: string): void {
    if (!this.take(text)) this.refuse();
  }

  private refuse(): never {
    throw new UsageError(`uses the shell's "${this.next?.text ?? 'end of line'}"`);
  }

  private script(closer?: string): Script {
    if (++this.depth > DEEPEST_NESTING) this.refuse();
    const chains: Chain[] = [];
    while (this.next !== undefined && !CLOSERS.includes(this.next.text)) {
      chains.push(this.chain(this.next.start));
      if (!this.take(';')) break;
    }
    if (closer !== undefined) this.expect(closer);
    this.depth--;
    return chains;
  }

  private chain(start: number): Chain {
    const pipelines = [this.pipeline('&&')];
    for (let joiner = this.next?.text; joiner === '&&' || joiner === '||';) {
      this.index++;
      pipelines.push(this.pipeline(joiner));
      joiner = this.next?.text;
    }
    const last = this.tokens[this.index - 1];
    return { pipelines, text: this.line.slice(start, last.start + last.text.length) };
  }

  private pipeline(joiner: Pipeline['joiner']): Pipeline {
    const isNegated = this.take('!');
    const commands = [this.command()];
    while (this.take('|')) commands.push(this.command());
    return { joiner, isNegated, commands };
  }

  private command(): Command {
    const compound = this.compound();
    const redirections: Redirection[] = [];
    const words: Word[] = [];
    for (let token = this.next; token !== undefined; token = this.next) {
      if (token.word === undefined && /[<>]/.test(token.text)) {
        if (token.text.endsWith('<<')) this.refuse();
        this.index++;
        redirections.push({ operator: token.text, file: this.word() });
      } else if (token.word === undefined || compound !== undefined) break;
      else words.push(this.word());
    }
    if (compound === undefined && words.length + redirections.length === 0) this.refuse();
    return { ...(compound ?? { kind: 'simple', words }), redirections };
  }

  private word(): Word {
    const word = this.next?.word ?? this.refuse();
    this.index++;
    return word;
  }

  private compound(): Construct | undefined {
    if (UNREAD.includes(this.next?.text ?? '')) this.refuse();
    if (this.take('if')) return this.conditional();
    if (this.take('for')) return this.loop();
    if (this.take('(')) return { kind: 'group', body: this.script(')'), isSubshell: true };
    if (this.take('{')) return { kind: 'group', body: this.script('}'), isSubshell: false };
    return undefined;
  }

  private conditional(): Construct {
    const test = this.script('then');
    const yes = this.script();
    const start = this.next?.start ?? 0;
    if (this.take('elif')) {
      const commands = [{ ...this.conditional(), redirections: [] }];
      const end = this.tokens[this.index - 1].start + 'fi'.length;
      const text = this.line.slice(start + 'el'.length, end);
      const pipelines = [{ joiner: '&&', isNegated: false, commands } as const];
      return { kind: 'if', test, yes, no: [{ pipelines, text }] };
    }
    const no = this.take('else') ? this.script() : [];
    this.expect('fi');
    return { kind: 'if', test, yes, no };
  }

  private loop(): Construct {
    const name = this.word().text;
    this.expect('in');
    const words: Word[] = [];
    while (!this.take(';')) words.push(this.word());
    this.expect('do');
    return { kind: 'for', name, words, body: this.script('done') };
  }
}

/** Throws a `UsageError` for what it cannot read. */
export function parseShell(line: string): Script {
  return new Parser(line).all();
}

/** Every command in a script, however deep. */
export function commandsIn(script: Script): Command[] {
  const commands = script.flatMap(({ pipelines }) => pipelines.flatMap((each) => each.commands));
  return commands.flatMap((command) => {
    if (command.kind === 'simple') return [command];
    const inner = command.kind === 'if' ? [command.test, command.yes, command.no] : [command.body];
    return [command, ...inner.flatMap(commandsIn)];
  });
}
