import { parseFlags, type FlagTable } from '../../../core/flags.js';
import { settled, type MakeCommand, type Product } from '../../../core/make-command.js';
import type { FileResource } from '../../../core/resource.js';
import { UsageError } from '../../../core/source/diagnostic.js';
import { packed } from '../hfst/step.js';

const TEXT = { value: 'text' } as const;

const COMPILER_FLAGS: FlagTable = {
  var: { short: 'v', ...TEXT },
  alt: { short: 'a', ...TEXT },
  'var-left': { short: 'l', ...TEXT },
  'var-right': { short: 'r', ...TEXT },
  'keep-boundaries': { short: 'm' },
  jobs: { short: 'j' },
  'no-split': { short: 'S' },
  verbose: { short: 'V' },
};

function sourceOf({ resource }: Product): FileResource {
  if (resource.kind === 'file') return resource;
  throw new UsageError('compiles a file that is compiled already');
}

export const compileDictionary: MakeCommand = (call) => {
  const { flags, files } = parseFlags('lt-comp', call.args, COMPILER_FLAGS);
  // `lsx-comp` once took no direction.
  const [direction, input, output, acx] = files.length === 2 ? ['lr', ...files] : files;
  if (direction !== 'lr' && direction !== 'rl') throw new UsageError(`compiles as "${direction}"`);
  const product = call.read(input);
  const { alternative, variant, defaultsOnly, prefixes } = product;
  const filtered = (variant?.direction ?? direction) === direction ? variant?.name : undefined;
  const chosen = (flag: string, earlier?: string): string[] =>
    [flags.value(flag) ?? earlier].filter((name) => name !== undefined);
  const variants = {
    v: chosen('var', filtered),
    vl: chosen('var-left'),
    vr: chosen('var-right'),
    alt: chosen('alt', alternative),
  };
  call.write(output, {
    resource: {
      kind: 'lt-comp',
      source: packed(sourceOf(product)),
      direction,
      variants,
      allTranslations: !defaultsOnly,
      prefixes,
      ...(acx && { acx: sourceOf(call.read(acx)) }),
      ...(flags.has('keep-boundaries') && { keepBoundaries: true }),
    },
  });
};

export const trim: MakeCommand = (call) => {
  const { flags, files } = parseFlags('lt-trim', call.args, {
    'match-section': { short: 's', ...TEXT },
  });
  const [analyser, bilingual] = files.slice(0, 2).map((name) => settled(call.read(name)));
  const sections = flags.has('match-section') ? flags.values('match-section') : undefined;
  call.write(files[2], { resource: { kind: 'lt-trim', analyser, bilingual, sections } });
};

export const append: MakeCommand = (call) => {
  const { files } = parseFlags('lt-append', call.args, {});
  const [first, second] = files.slice(0, 2).map((name) => settled(call.read(name)));
  call.write(files[2], { resource: { kind: 'lt-append', first, second } });
};

export const compose: MakeCommand = (call) => {
  const table = { inverted: { short: 'i' }, anywhere: { short: 'a' }, jobs: { short: 'j' } };
  const { flags, files } = parseFlags('lt-compose', call.args, table);
  const [first, second] = files.slice(0, 2).map((name) => settled(call.read(name)));
  const [inverted, anywhere] = [flags.has('inverted'), flags.has('anywhere')];
  call.write(files[2], { resource: { kind: 'lt-compose', first, second, inverted, anywhere } });
};
