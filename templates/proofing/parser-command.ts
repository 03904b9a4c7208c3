// A parser's `cli.mjs`.

import { createAnalyser } from 'pairsmith:library';
import type { AnalysisFormat } from '../../runtime/proofing/parser-api.js';
import { runCommand, UsageError } from '../command/exit.js';
import { withOutput } from '../command/files.js';
import { COMMON_OPTIONS, parseCall, pathOf, readWholeText } from './call.js';

const FORMATS: readonly AnalysisFormat[] = ['cg', 'json', 'conllu'];

const USAGE = `Usage: node cli.mjs [OPTIONS] [IN [OUT]]

Gives the tokens of a plain text, with their readings and syntactic functions.

  -f, --format FORMAT  cg (vertical text, the default), json or conllu
      --json           the same as -f json
      --encoding NAME  of the input; the default is UTF-8, or else a guess
  -h, --help`;

const OPTIONS = {
  ...COMMON_OPTIONS,
  format: { type: 'string', short: 'f', default: 'cg' },
  json: { type: 'boolean' },
} as const;

await runCommand(async () => {
  const { values, positionals } = parseCall({ options: OPTIONS, allowPositionals: true });
  if (values.help) return console.log(USAGE);
  const format = values.json ? 'json' : FORMATS.find((name) => name === values.format);
  if (format === undefined) throw new UsageError(`the format is one of ${FORMATS.join(', ')}`);
  if (positionals.length > 2) throw new UsageError('give at most an input and an output');
  const [input, output] = positionals.map(pathOf);
  const analyser = await createAnalyser();
  const analysis = analyser.analyse(readWholeText(input, values.encoding), { format });
  await withOutput(output, (write) => write(analysis));
});
