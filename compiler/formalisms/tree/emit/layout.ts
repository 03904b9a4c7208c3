// Code as a tree, which is broken into lines only where it is too wide.

import type { CodeBlockWriter } from '../../../core/codegen/writer.js';

const WIDTH = 100;
const INDENT = 2;

/** An array is its members, one after the other. */
export type Code = string | List | Block | readonly Code[];

/** Items on one line if they fit, and else one a line or, if `fills`, as many as fit. */
export class List {
  readonly text: string;

  constructor(
    readonly open: string,
    readonly items: readonly Code[],
    readonly separator: string,
    readonly close: string,
    readonly fills = false,
  ) {
    this.text = open + items.map(textOf).join(`${separator} `) + close;
  }
}

/** Statements in braces. */
export class Block {
  readonly text: string;

  constructor(readonly statements: readonly Code[]) {
    this.text = `{${statements.map(textOf).join('\n')}}`;
  }
}

/** The code without layout. Equal code has equal text. */
export function textOf(code: Code): string {
  if (typeof code === 'string') return code;
  return 'text' in code ? code.text : code.map(textOf).join('');
}

export function call(callee: string, ...values: readonly Code[]): Code {
  return new List(`${callee}(`, values, ',', ')');
}

export function array(items: readonly Code[]): Code {
  return new List('[', items, ',', ']', true);
}

/** `if` with one statement, which needs no braces when all fits on a line of a function's body. */
export function guarded(condition: Code, statement: Code): Code {
  const line = ['if ', condition, ' ', statement];
  return INDENT + textOf(line).length <= WIDTH
    ? line
    : ['if ', condition, ' ', new Block([statement])];
}

export function writeStatement(writer: CodeBlockWriter, statement: Code): void {
  write(writer, statement, margin(writer), 0);
  writer.newLine();
}

function margin(writer: CodeBlockWriter): number {
  return writer.getIndentationLevel() * INDENT;
}

/** Returns the column after the code. `reserve` is the width of what must follow on its line. */
function write(writer: CodeBlockWriter, code: Code, column: number, reserve: number): number {
  if (code instanceof Block) {
    writer.inlineBlock(() => code.statements.forEach((each) => writeStatement(writer, each)));
    return margin(writer) + 1;
  }
  if (typeof code !== 'string' && !(code instanceof List)) {
    return code.reduce<number>((reached, part, index) => {
      const next = code.at(index + 1);
      return write(
        writer,
        part,
        reached,
        next === undefined ? reserve : typeof next === 'string' ? next.length + 2 : 0,
      );
    }, column);
  }
  const text = textOf(code);
  if (
    typeof code === 'string' ||
    column + text.length + reserve <= WIDTH ||
    code.items.length === 0
  ) {
    writer.write(text);
    return column + text.length;
  }
  if (code.open === '') return writeItems(writer, code, column, reserve);
  writer.write(code.open.trimEnd()).indent(() => writeItems(writer, code, margin(writer), 0));
  writer.write(code.close.trimStart());
  return margin(writer) + code.close.length;
}

function writeItems(writer: CodeBlockWriter, list: List, start: number, reserve: number): number {
  const { items, separator, fills } = list;
  return items.reduce<number>((column, item, index) => {
    const room = index === items.length - 1 ? reserve : separator.length;
    if (index === 0) return write(writer, item, column, room);
    const next = column + separator.length + 1;
    const staysOnLine = fills && next + textOf(item).length + room <= WIDTH;
    if (staysOnLine) writer.write(`${separator} `);
    else writer.write(separator).newLine();
    return write(writer, item, staysOnLine ? next : margin(writer), room);
  }, start);
}
