import { madeFile } from './made-file.js';
import type { FileResource, PrefixRule, Resource } from './resource.js';

/** A file on its way through a recipe: its source, and what the filters so far have asked for. */
export interface Product {
  readonly resource: Resource;
  /** Chosen by the `alt` attribute. */
  readonly alternative?: string;
  /** Chosen by the `v` attribute. In a dictionary, the other variants still work the other way. */
  readonly variant?: { readonly name: string; readonly direction?: 'lr' | 'rl' };
  /** Whether `slr` and `srl` have been reduced to their default. */
  readonly defaultsOnly?: boolean;
  /** How a metadix converter has put prefixes before its words, if one has. */
  readonly prefixes?: PrefixRule;
  /** What the last filter did, for filters that can be imitated only together. */
  readonly lastStep?: string;
  /** Where the above only stands for the file: how its very bytes are made, for a text tool. */
  readonly exact?: () => FileResource;
}

/** For any reader but a dictionary compiler, which looks at the filters itself. */
export function settled({ resource, alternative, variant }: Product): Resource {
  const variants = [alternative, variant?.name].filter((name) => name !== undefined);
  return resource.kind === 'file' && variants.length > 0 ? { ...resource, variants } : resource;
}

/** One command's view of the files. The name `-`, or none, is the pipe. */
export interface MakeCall {
  readonly args: readonly string[];
  read(name?: string): Product;
  write(name: string | undefined, product: Product): void;
  /** Whether the recipe itself has written this file. */
  wrote(name: string): boolean;
}

/** What a command would do, on descriptions of files. It throws a `UsageError` if it cannot tell. */
export type MakeCommand = (call: MakeCall) => void;

export function operands({ args }: MakeCall): string[] {
  return args.filter((word) => word === '-' || !word.startsWith('-'));
}

/** `TOOL IN OUT`, for a tool whose work Pairsmith does on reading `IN`. */
export const passOn: MakeCommand = (call) => {
  const [input, output] = operands(call);
  call.write(output, call.read(input));
};

/** What `maker` makes of `inputs`. It has the name of the author's main file, unless given one. */
export function made(
  maker: string,
  inputs: readonly Product[],
  options?: unknown,
  name?: string,
): Product {
  const resources = inputs.map(({ resource, exact }) =>
    resource.kind === 'file' && exact !== undefined ? exact() : resource,
  );
  return { resource: madeFile({ maker, inputs: resources, options }, name) };
}
