import { readdirSync } from 'node:fs';
import { output, PAIRSMITH } from '../support/command.js';
import { readShared, shared } from '../support/reference.js';
import { assertSame, type Suite } from './suite.js';

/** Small faults of single stages, from public reports, with Debian 13's answers. */
export const stages: Suite = () =>
  readdirSync(shared('cases/stages')).map((name) => ({
    name,
    run() {
      const read = (file: string) => readShared('cases/stages', name, file);
      const cwd = shared('cases/stages', name);
      const commands = read('cmd')
        .trim()
        .split(' | ')
        .map((command) => command.split(' ').slice(1));
      const given = commands.reduce(
        (text, args) => output([...PAIRSMITH, ...args], text, { cwd }),
        read('input'),
      );
      assertSame(given.trimEnd(), read('expected').trimEnd());
    },
  }));
