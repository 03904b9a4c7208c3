// A checker's `cli.mjs`.

import { createChecker } from 'pairsmith:library';
import { FAULT_IN_DATA, runCommand, UsageError } from '../command/exit.js';
import { say, withOutput } from '../command/files.js';
import { COMMON_OPTIONS, parseCall, pathOf, readWholeText } from './call.js';
import { describeFindings } from './report.js';

const USAGE = `Usage: node cli.mjs [OPTIONS] [FILE...]

Checks the spelling and grammar of plain text, and exits with 1 if it finds a fault.

      --json           prints the findings of one text as an array, and exits with 0
      --encoding NAME  of the input; the default is UTF-8, or else a guess
  -h, --help`;

const SAMPLE = 'note: this checker is a sample; its small dictionary lacks many correct words';

const OPTIONS = { ...COMMON_OPTIONS, json: { type: 'boolean' } } as const;

await runCommand(async () => {
  const { values, positionals } = parseCall({ options: OPTIONS, allowPositionals: true });
  if (values.help) return console.log(USAGE);
  if (values.json && positionals.length > 1) throw new UsageError('--json takes one file');
  const checker = await createChecker();
  if (checker.sample && !values.json) say(SAMPLE);
  await withOutput(undefined, (write) => {
    for (const file of positionals.length === 0 ? [undefined] : positionals.map(pathOf)) {
      const text = readWholeText(file, values.encoding);
      const findings = checker.check(text);
      if (values.json) return write(`${JSON.stringify(findings, null, 2)}\n`);
      for (const report of describeFindings(file ?? '<stdin>', text, findings)) write(report);
      if (findings.length > 0) process.exitCode = FAULT_IN_DATA;
    }
  });
});
