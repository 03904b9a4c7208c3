/** The programs around transfer that take no file. */
import { importRuntime, writeModule } from '../../core/codegen/writer.js';
import type { Flags } from '../../core/flags.js';
import type { StageCompiler } from '../../core/program.js';

interface Filter {
  readonly role: string;
  readonly module: string;
  readonly className: string;
  readonly options?: (flags: Flags) => Record<string, boolean>;
}

function filterCompiler({ role, module, className, options }: Filter): StageCompiler {
  return ({ flags }) => {
    const extra = options === undefined ? '' : `, ${JSON.stringify(options(flags))}`;
    const code = writeModule((writer) => {
      writer.writeLine(importRuntime('stream/stage', ['type StageFactory']));
      writer.writeLine(importRuntime(`transfer/${module}`, [className])).blankLine();
      writer.write(
        `export const createStage: StageFactory = ({ out }) => new ${className}(out${extra});`,
      );
    });
    return { role, code };
  };
}

export const compilePretransfer = filterCompiler({
  role: 'pretransfer',
  module: 'pretransfer',
  className: 'Pretransfer',
  options: (flags) => ({
    hasSurfaceForms: flags.has('no-surface-forms'),
    splitsCompounds: flags.has('compounds'),
    dropsDependencies: flags.has('drop-dependencies'),
  }),
});

export const compilePosttransfer = filterCompiler({
  role: 'posttransfer',
  module: 'posttransfer',
  className: 'Posttransfer',
});

export const compileBondAttacher = filterCompiler({
  role: 'blank-attacher',
  module: 'bond-stages',
  className: 'BondAttacher',
});

export const compileBondDetacher = filterCompiler({
  role: 'blank-detacher',
  module: 'bond-stages',
  className: 'BondDetacher',
});
