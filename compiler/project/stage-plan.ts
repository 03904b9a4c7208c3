import { UsageError } from '../core/source/diagnostic.js';
import { parseFlags } from '../core/flags.js';
import type { Program, StageRequest } from '../core/program.js';
import type { Registry } from '../core/registry.js';
import { fileResource, type Resource } from '../core/resource.js';
import { usualName } from './java-ports.js';

export interface StagePlan extends StageRequest {
  /** The program and its flags, without its files. */
  readonly command: string;
  readonly description: Program;
}

export function unsupportedProgram([name, ...args]: readonly string[]): string {
  const call = args.length === 0 ? '' : `, so "${[name, ...args].join(' ')}" cannot be compiled`;
  return `the program "${name}" is not supported${call}; "pairsmith run --help" lists those that are`;
}

/** Plans the stage for a command such as `lt-proc -w es.dix`, given as words. */
export function planStage(
  [written, ...args]: readonly string[],
  registry: Registry,
  resolve: (file: string) => Resource = fileResource,
): StagePlan {
  const program = usualName(written);
  const description = registry.programs.get(program);
  if (description === undefined) throw new UsageError(unsupportedProgram([program, ...args]));
  const { flags, files } = parseFlags(program, args, description.flags);
  const [least, most] = description.files;
  if (files.length < least || files.length > most) {
    const wanted = files.length < least ? `at least ${least}` : `at most ${most}`;
    throw new UsageError(`${program} takes ${wanted} file(s), but got ${files.length}`);
  }
  const command = [program, ...args.filter((word) => !files.some((file) => word.endsWith(file)))];
  const request = { program, flags, inputs: files.map(resolve) };
  const inputs = description.inputsOf?.(request) ?? request.inputs;
  return { ...request, inputs, command: command.join(' '), description };
}
