import { explain } from './exit.js';
import { say } from './files.js';
import { fs } from './node.js';

const HISTORY_SIZE = 1000;

export function isAtTerminal(): boolean {
  // `node:tty` is slow to load, and most input is plainly no terminal.
  if (!fs.fstatSync(0).isCharacterDevice()) return false;
  const { isatty } = process.getBuiltinModule('node:tty');
  return isatty(0) && isatty(1);
}

/** Answers each line that is typed, with history and line editing, until Ctrl-D or Ctrl-C. */
export async function runPrompt(name: string, answer: (line: string) => string): Promise<void> {
  const lines = process.getBuiltinModule('node:readline').createInterface({
    input: process.stdin,
    output: process.stdout,
    prompt: `${name}> `,
    historySize: HISTORY_SIZE,
    removeHistoryDuplicates: true,
  });
  lines.prompt();
  for await (const line of lines) {
    try {
      if (line.trim() !== '') console.log(answer(`${line}\n`).trimEnd());
    } catch (cause) {
      say(`error: ${explain(cause)}`);
    }
    lines.prompt();
  }
  console.log();
}
