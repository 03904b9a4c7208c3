// Follows docs/tutorial.md: it makes each edit, runs each command, and looks for the lines shown.

import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'shell-quote';
import { expect, it, onTestFinished } from 'vitest';
import { readPackageFile } from '../../compiler/core/package-root.js';
import { startServer } from '../../compiler/tools/serve/server.js';
import { pairsmith } from '../support/command.js';
import { folderWith } from '../support/files.js';

const TUTORIAL = readPackageFile('docs/tutorial.md');

function applyEdit(block: string, folder: string) {
  const [name, above, added] = block.split('\n');
  const path = join(folder, name.replace('+++ ', ''));
  const [text, line] = [readFileSync(path, 'utf8'), `${above.slice(1)}\n`];
  expect(text).toContain(line);
  writeFileSync(path, text.replace(line, `${line}${added.slice(1)}\n`));
}

async function expectPage(out: string) {
  const limits = { threads: 1, maxSize: 1000, timeout: 50 };
  const server = await startServer({ out, host: '127.0.0.1', port: 0, log: () => {}, ...limits });
  onTestFinished(() => server.close());
  const [, path] = /<http:\/\/127\.0\.0\.1:2737(.*)>/.exec(TUTORIAL)!;
  expect(await (await fetch(new URL(path, server.url))).text()).toContain('<textarea');
}

it('the tutorial leads from an empty folder to a tested pair on a page', async () => {
  let cwd = folderWith();
  const programs: string[] = [];
  for (const [, language, block] of TUTORIAL.matchAll(/^```(\w+)\n([^]*?)^```$/gm)) {
    if (language === 'diff') applyEdit(block, cwd);
    for (const call of language === 'console' ? block.split(/^\$ /m).slice(1) : []) {
      const [command, ...shown] = call.trimEnd().split('\n');
      const [, input = '', rest] = /^(?:echo "(.*)" \| )?(.*)$/.exec(command)!;
      const [program, ...args] = parse(rest) as string[];
      programs.push(args[0]);
      if (program === 'cd') cwd = join(cwd, args[0]);
      else if (args[0] === 'serve') await expectPage(join(cwd, args[1]));
      else {
        const { status, stdout, stderr } = pairsmith(args, `${input}\n`, { cwd });
        expect([program, status], stderr).toEqual(['pairsmith', 0]);
        expect(`${stdout}\n${stderr}`.split('\n'), command).toEqual(expect.arrayContaining(shown));
      }
    }
  }
  expect(programs).toEqual(expect.arrayContaining(['init', 'translate', 'test', 'build', 'serve']));
}, 120_000);
