/** The commands of HFST and lexd that makefiles use, as steps. */
import { type Flags, type FlagTable, parseFlags } from '../../core/flags.js';
import { made, type MakeCommand } from '../../core/make-command.js';
import { UsageError } from '../../core/source/diagnostic.js';
import { MAKER, type Step } from '../shared/hfst/step.js';

/** From `long:s`, with `=` after a flag that takes a value. */
function flagTable(specs: string): FlagTable {
  return Object.fromEntries(
    specs.split(' ').map((spec) => {
      const [long, short] = spec.replace('=', '').split(':');
      return [long, { short, value: spec.endsWith('=') ? 'text' : undefined }];
    }),
  );
}

const COMMON = 'verbose:v quiet:q silent:s output:o=';
const UNARY = `${COMMON} input:i=`;
const BINARY = `${COMMON} input1:1= input2:2= do-not-convert:C do-not-harmonize:H harmonize-flags:F`;

type Describe = (flags: Flags) => Step;

function unary(program: string, step: Step | Describe, specs?: string): [string, MakeCommand] {
  const table = flagTable(specs ? `${UNARY} ${specs}` : UNARY);
  const command: MakeCommand = (call) => {
    const { flags, files } = parseFlags(program, call.args, table);
    const names = [
      flags.value('input') ?? files.at(0),
      flags.value('from-file'),
      flags.value('to-transducer'),
    ];
    const inputs = names.flatMap((name, index) => (index === 0 || name ? [call.read(name)] : []));
    const options = typeof step === 'function' ? step(flags) : step;
    call.write(flags.value('output'), made(MAKER, inputs, options, flags.value('output')));
  };
  return [program, command];
}

function binary(program: string, step: Step | Describe, specs?: string): [string, MakeCommand] {
  const table = flagTable(specs ? `${BINARY} ${specs}` : BINARY);
  const command: MakeCommand = (call) => {
    const { flags, files } = parseFlags(program, call.args, table);
    const rest = [...files];
    // With one file, it is the second input, and the pipe is the first.
    const second = flags.value('input2') ?? rest.pop();
    const inputs = [flags.value('input1') ?? rest.pop(), second].map((name) => call.read(name));
    const options = typeof step === 'function' ? step(flags) : step;
    call.write(flags.value('output'), made(MAKER, inputs, options, flags.value('output')));
  };
  return [program, command];
}

const LEXC_FLAGS = flagTable(
  `${COMMON} format:f= alignStrings:A encode-weights:E withFlags:F minimizeFlags:M renameFlags:R ` +
    'xerox-composition:x= xfst:X= Werror:W',
);

const lexc: MakeCommand = (call) => {
  const args = call.args.filter((word) => !/^-W./.test(word));
  const { flags, files } = parseFlags('hfst-lexc', args, LEXC_FLAGS);
  const parts = files.map((name) => call.read(name));
  const source = parts.length > 1 ? made('cat', parts) : (parts.at(0) ?? call.read());
  const step: Step = { name: 'lexc', isStrict: flags.has('Werror') };
  call.write(flags.value('output'), made(MAKER, [source], step, flags.value('output')));
};

const LEXD_FLAGS = flagTable(
  'align:a bin:b compress:c flags:f minimize:m tags:t verbose:v statistics:x',
);

const lexd: MakeCommand = (call) => {
  const [input, output] = parseFlags('lexd', call.args, LEXD_FLAGS).files;
  const transducer = made(MAKER, [call.read(input)], { name: 'lexd' });
  call.write(output, made(MAKER, [transducer], { name: 'print' }, output ?? 'lexd.att'));
};

function conversion(flags: Flags): Step {
  const format = flags.value('format') ?? '';
  const isPlain = flags.has('optimized-lookup-unweighted') || /^(olu|.*-unweighted)$/.test(format);
  const isWeighted = flags.has('optimized-lookup-weighted') || /^(ol|optimi)/.test(format);
  return isPlain || isWeighted ? { name: 'optimise', keepsWeights: !isPlain } : { name: 'copy' };
}

function projection(flags: Flags): Step {
  const level = flags.value('project') ?? '';
  if (/^(u|i|f|a)/i.test(level)) return { name: 'project', side: 'input' };
  if (/^(l|o|s|g)/i.test(level)) return { name: 'project', side: 'output' };
  throw new UsageError('calls hfst-project without "-p upper" or "-p lower"');
}

function repetition(flags: Flags): Step {
  const [least, most] = [flags.value('from') ?? '0', flags.value('to') ?? 'inf'].map(Number);
  return { name: 'repeat', least, most: Number.isFinite(most) ? most : undefined };
}

function reweighting(flags: Flags): Step {
  if (!flags.has('end-states-only')) throw new UsageError('calls hfst-reweight without -e');
  return { name: 'add-final-weight', weight: Number(flags.value('addition') ?? 0) };
}

const spelt = (
  names: string,
  make: (program: string) => [string, MakeCommand],
): [string, MakeCommand][] => names.split(' ').map((name) => make(`hfst-${name}`));

export const MAKE_COMMANDS: Readonly<Record<string, MakeCommand>> = Object.fromEntries([
  ['hfst-lexc', lexc],
  ['lexd', lexd],
  unary(
    'hfst-twolc',
    (flags) => ({
      name: 'twol',
      options: {
        resolvesLeft: flags.has('resolve'),
        keepsRightApart: flags.has('dont-resolve-right'),
      },
    }),
    'resolve:R dont-resolve-right:D format:f=',
  ),
  unary(
    'hfst-regexp2fst',
    (flags) => ({ name: 'regex', byLine: !flags.has('semicolon'), unites: flags.has('disjunct') }),
    'format:f= disjunct:j line:l semicolon:S harmonize-flags:F encode-weights:E do-not-minimize:M',
  ),
  unary(
    'hfst-strings2fst',
    (flags) => ({
      name: 'strings',
      epsilon: flags.value('epsilon') ?? '@0@',
      hasSpaces: flags.has('has-spaces'),
      hasPairs: flags.has('pairstrings'),
      unites: flags.has('disjunct-strings'),
    }),
    'format:f= disjunct-strings:j pairstrings:p has-spaces:S epsilon:e=',
  ),
  unary(
    'hfst-txt2fst',
    (flags) => ({ name: 'att', epsilon: flags.value('epsilon'), unites: flags.has('disjunct') }),
    'format:f= epsilon:e= disjunct:j',
  ),
  unary('hfst-fst2txt', { name: 'print' }, 'print-weights:w'),
  unary(
    'hfst-fst2fst',
    conversion,
    'format:f= sfst:S foma:F openfst-tropical:t openfst-log:l quick:Q ' +
      'optimized-lookup-unweighted:O optimized-lookup-weighted:w',
  ),
  unary('hfst-invert', { name: 'invert' }),
  unary('hfst-reverse', { name: 'reverse' }),
  unary('hfst-project', projection, 'project:p='),
  unary('hfst-repeat', repetition, 'from:f= to:t='),
  unary('hfst-reweight', reweighting, 'addition:a= end-states-only:e'),
  unary(
    'hfst-substitute',
    (flags) => ({
      name: 'substitute',
      from: flags.value('from-label'),
      to: flags.value('to-label'),
    }),
    'from-label:f= from-file:F= to-label:t= to-transducer:T=',
  ),
  unary(
    'hfst-eliminate-flags',
    (flags) => ({ name: 'eliminate-flags', feature: flags.value('flag') }),
    'flag:F=',
  ),
  unary('hfst-push-weights', { name: 'copy' }, 'push:p='),
  unary('hfst-name', { name: 'copy' }, 'name:n='),
  unary('hfst-prune-alphabet', { name: 'copy' }, 'safe:S'),
  ...spelt('minimise minimize determinise determinize remove-epsilons', (program) =>
    unary(program, { name: 'minimise' }, 'encode-weights:E'),
  ),
  binary(
    'hfst-compose',
    (flags) => ({ name: 'compose', passesFlags: flags.has('harmonize-flags') }),
    'xerox-composition:x=',
  ),
  binary(
    'hfst-compose-intersect',
    (flags) => ({ name: 'compose-intersect', isInverted: flags.has('invert') }),
    'invert:I fast:f encode-weights:e harmonize:a',
  ),
  binary('hfst-concatenate', { name: 'concatenate' }),
  ...spelt('union disjunct', (program) => binary(program, { name: 'unite' })),
  ...spelt('intersect conjunct', (program) => binary(program, { name: 'intersect' })),
  ...spelt('subtract minus', (program) => binary(program, { name: 'subtract' })),
  ...spelt('priority-union priority-disjunct', (program) =>
    binary(program, { name: 'priority-unite' }),
  ),
]);
