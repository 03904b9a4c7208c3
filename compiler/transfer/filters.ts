/** The programs around transfer that take no file. */
import { importRuntime } from '../codegen/writer.js';
import type { Flags, FlagTable } from '../project/flags.js';
import type { Program } from '../project/program.js';

interface Filter {
  readonly role: string;
  readonly module: string;
  readonly className: string;
  readonly flags?: FlagTable;
  readonly options?: (flags: Flags) => Record<string, boolean>;
}

function filterProgram({ role, module, className, flags, options }: Filter): Program {
  return {
    flags: { 'null-flush': { short: 'z' }, ...flags },
    files: [0, 0],
    compile(request) {
      const extra = options === undefined ? '' : `, ${JSON.stringify(options(request.flags))}`;
      const lines = [
        importRuntime('stream/stage', ['type StageFactory']),
        importRuntime(`transfer/${module}`, [className]),
        '',
        `export const createStage: StageFactory = ({ out }) => new ${className}(out${extra});`,
      ];
      return { role, code: `${lines.join('\n')}\n` };
    },
  };
}

export const apertiumPretransfer = filterProgram({
  role: 'pretransfer',
  module: 'pretransfer',
  className: 'Pretransfer',
  flags: { 'no-surface-forms': { short: 'n' }, compounds: { short: 'e' }, 'drop-dependencies': {} },
  options: (flags) => ({
    hasSurfaceForms: flags.has('no-surface-forms'),
    splitsCompounds: flags.has('compounds'),
    dropsDependencies: flags.has('drop-dependencies'),
  }),
});

export const apertiumPosttransfer = filterProgram({
  role: 'posttransfer',
  module: 'posttransfer',
  className: 'Posttransfer',
});

export const wblankAttach = filterProgram({
  role: 'blank-attacher',
  module: 'bond-stages',
  className: 'BondAttacher',
});

export const wblankDetach = filterProgram({
  role: 'blank-detacher',
  module: 'bond-stages',
  className: 'BondDetacher',
});
