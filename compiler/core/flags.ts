import { parseArgs } from 'node:util';
import { UsageError } from './source/diagnostic.js';

export interface FlagSpec {
  readonly short?: string;
  /** A `file` value joins the program's inputs. An `optional` one is given as `--flag=value`. */
  readonly value?: 'text' | 'file' | 'optional';
}

/** A reference program's flags, by long name. */
export type FlagTable = Readonly<Record<string, FlagSpec>>;

/** Nearly every program takes it. Here a NUL always ends a piece of text, so it changes nothing. */
export const NULL_FLUSH: FlagTable = { 'null-flush': { short: 'z' } };

/** The flags of one call, by long name, in the order given. A mode's `$1` and `$2` are flags too. */
export class Flags {
  constructor(
    readonly given: ReadonlyMap<string, string>,
    private readonly repeated: readonly (readonly [name: string, value: string])[] = [...given],
  ) {}

  has(name: string): boolean {
    return this.given.has(name);
  }

  value(name: string): string | undefined {
    return this.given.get(name);
  }

  /** For a flag that may be given many times. */
  values(name: string): string[] {
    return this.repeated.filter(([flag]) => flag === name).map(([, value]) => value);
  }
}

export interface ParsedCall {
  readonly flags: Flags;
  readonly files: readonly string[];
}

interface ParseArgsOption {
  readonly type: 'string' | 'boolean';
  readonly short?: string;
}

/** One flag or operand of a call. `index` is its place among the arguments. */
/** As Node's `parseArgs` gives it. Spelt out, so that our published types need none of Node's. */
export type CallToken = { readonly index: number } & (
  | {
      readonly kind: 'option';
      readonly name: string;
      readonly rawName: string;
      readonly value?: string;
      readonly inlineValue?: boolean;
    }
  | { readonly kind: 'positional'; readonly value: string }
  | { readonly kind: 'option-terminator' }
);

function takesValue({ value }: FlagSpec): boolean {
  return value === 'text' || value === 'file';
}

export function tokensOf(args: readonly string[], table: FlagTable): CallToken[] {
  const options: Record<string, ParseArgsOption> = Object.fromEntries(
    Object.entries(table).map(([name, spec]) => {
      const { short } = spec;
      const type = takesValue(spec) ? 'string' : 'boolean';
      return [name, short === undefined ? { type } : { type, short }] as const;
    }),
  );
  return parseArgs({ args: [...args], options, strict: false, tokens: true }).tokens;
}

export function parseFlags(program: string, args: readonly string[], table: FlagTable): ParsedCall {
  const given: [string, string][] = [];
  const files: string[] = [];
  for (const token of tokensOf(args, table)) {
    if (token.kind === 'positional') {
      if (/^\$\d$/.test(token.value)) given.push([token.value, '']);
      else files.push(token.value);
    } else if (token.kind === 'option') {
      if (!Object.hasOwn(table, token.name)) {
        throw new UsageError(`${program} ${token.rawName} is not supported`);
      }
      if (takesValue(table[token.name]) && token.value === undefined) {
        throw new UsageError(`${program} ${token.rawName} needs a value`);
      }
      const value = token.value ?? '';
      const isFile = table[token.name].value === 'file';
      if (isFile) files.push(value);
      given.push([token.name, isFile ? '' : value]);
    }
  }
  return { flags: new Flags(new Map(given), given), files };
}
