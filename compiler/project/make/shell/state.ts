import { posix } from 'node:path';
import { quoteWord } from './words.js';

/** What one line of a recipe has set so far. Each line starts a new shell. */
export class ShellState {
  /** Relative to the makefile's folder. */
  folder = '.';
  hasExited = false;
  private variables = new Map<string, string>();

  /** A file's name as it is meant from the makefile's folder. */
  readonly nameOf = (word: string): string => {
    const name = word.startsWith('/') ? posix.normalize(word) : posix.join(this.folder, word);
    return name.replace(/(?<=.)\/$/, '');
  };

  /** The environment does not count, so that a build is the same everywhere. */
  valueOf(name: string): string {
    return this.variables.get(name) ?? (name === 'PWD' ? '.' : '');
  }

  set(name: string, value: string): void {
    this.variables.set(name, value);
  }

  copy(): ShellState {
    const other = new ShellState();
    other.folder = this.folder;
    other.hasExited = this.hasExited;
    other.variables = new Map(this.variables);
    return other;
  }

  /** The commands that bring a real shell to this state. */
  preamble(): string {
    const commands = [...this.variables].map(
      ([name, value]) => `export ${name}=${quoteWord(value)}`,
    );
    if (this.folder !== '.') commands.push(`cd ${quoteWord(this.folder)}`);
    return commands.map((command) => `${command}; `).join('');
  }
}
