import { posix } from 'node:path';
import { made, type Product } from '../../core/make-command.js';
import { CompileError } from '../../core/source/diagnostic.js';
import type { Location } from '../../core/source/source-file.js';
import type { ProjectContext } from '../context.js';
import type { ScriptOptions, ScriptOutput } from '../makers/script-options.js';
import { exactly } from './commands/call.js';

/** A checkout as one of its rules sees it. Names are relative to its folder, with `/`. */
export interface RuleSurroundings {
  readonly folder: string;
  readonly target: string;
  readonly prerequisites: readonly string[];
  /** The files that `configure` writes, which any script may count on. */
  readonly configuredFiles: readonly string[];
  readonly context: ProjectContext;
  /** What messages call the target, and the line of `pairsmith.json` that would settle it. */
  readonly title: string;
  readonly hint: string;
  productOf(name: string): Product;
  pathOf(name: string): string;
  /** Whether `make` would find the file there, as it does those of a language that is built. */
  has(name: string): boolean;
  /** The folders of the pair and of its languages. */
  roots(): readonly string[];
}

/** A command that only a real shell can run. */
export interface ScriptCall {
  /** As messages show it, and as it is run. */
  readonly shown: string;
  readonly command: string;
  readonly place: Location;
  /** Why a program that we know cannot be followed here. */
  readonly cause?: string;
  /** Its words, any of which may be a file. */
  readonly names: readonly string[];
  readonly stdin?: Product;
  /** Whether it may fail; a `filter` may only find nothing, as grep does in a pipe. */
  readonly tolerance?: ScriptOptions['tolerance'];
}

function attempt(work: () => Product): Product | undefined {
  try {
    return work();
  } catch (cause) {
    if (cause instanceof CompileError) return undefined;
    throw cause;
  }
}

/** A compiled file, which no text tool would change without naming it. */
function isCompiled({ resource }: Product): boolean {
  return resource.kind !== 'file';
}

interface Step {
  /** All that the command printed and wrote. */
  readonly run: Product;
  readonly names: readonly string[];
}

/** The files of one recipe as it goes on, and what its scripts may have done to them. */
export class RecipeFiles {
  private written = new Map<string, Product>();
  private readonly folders = new Set<string>();
  /** The last script, which may have written a file that has no other source. */
  private lastScript: Step | undefined;
  /** The last script that had to succeed. The next one starts from what it left. */
  private lastNeeded: Step | undefined;
  /** The last script that was run for its effects alone, and so may have changed any file. */
  private lastEffect: Step | undefined;

  constructor(private readonly around: RuleSurroundings) {
    this.folders.add('.deps').add(posix.dirname(around.target));
  }

  /** Returns what undoes all that follows. */
  checkpoint(): () => void {
    const { written, lastScript, lastNeeded, lastEffect } = this;
    this.written = new Map(written);
    return () => Object.assign(this, { written, lastScript, lastNeeded, lastEffect });
  }

  wrote(name: string): boolean {
    return this.written.has(name);
  }

  has(name: string): boolean {
    const { target, prerequisites } = this.around;
    if (this.wrote(name) || prerequisites.includes(name)) return true;
    return name !== target && this.around.has(name);
  }

  hasFolder(name: string): boolean {
    const { context, pathOf } = this.around;
    return this.folders.has(name) || context.host.kindOf(pathOf(name)) === 'folder';
  }

  addFolder(name: string): void {
    this.folders.add(name);
  }

  write(name: string, product: Product): void {
    this.written.set(name, product);
  }

  /** Makes an empty file, unless there is one or a script may have made it. */
  touch(name: string, empty: Product): void {
    const isThere = this.wrote(name) || this.around.has(name) || this.lastNeeded !== undefined;
    if (!isThere) this.write(name, empty);
  }

  remove(name: string): void {
    this.written.delete(name);
  }

  read(name: string): Product {
    const { lastScript, lastEffect, around } = this;
    const own = this.written.get(name);
    if (own !== undefined) return own;
    if (lastScript === undefined || name.startsWith('/')) return around.productOf(name);
    const before = this.has(name) ? attempt(() => around.productOf(name)) : undefined;
    if (before !== undefined) return lastEffect ? this.after(lastEffect, name, before) : before;
    if (around.prerequisites.includes(name)) return around.productOf(name);
    return this.outputOf(lastScript, { name });
  }

  /** Undefined if nothing in the recipe may have written the target. */
  result(): Product | undefined {
    const name = this.around.target;
    const step = this.lastNeeded ?? this.lastScript;
    return this.written.get(name) ?? (step && this.outputOf(step, { name }));
  }

  /** Notes a script, and returns what it prints. */
  runScript(call: ScriptCall, isForEffects: boolean): Product {
    const inputs = new Map<string, Product>();
    const { prerequisites, configuredFiles } = this.around;
    for (const name of new Set([...prerequisites, ...call.names, ...configuredFiles])) {
      const isWanted = !this.wrote(name) && this.has(name) && name !== '.deps/.d';
      const product = isWanted ? attempt(() => this.around.productOf(name)) : undefined;
      if (product !== undefined) inputs.set(name, product);
    }
    const written = [...this.written].filter(
      ([name, product]) => !isCompiled(product) || call.names.includes(name),
    );
    const step = {
      names: call.names,
      run: this.recipe(call, [...inputs], written, this.lastNeeded),
    };
    this.lastScript = step;
    if (call.tolerance !== 'any' || isForEffects) this.lastNeeded = step;
    if (isForEffects) {
      this.lastEffect = step;
      for (const [name, product] of written) this.write(name, this.after(step, name, product));
    }
    return this.outputOf(step, {});
  }

  /** The file `name`, or else what is printed, when a tool that we imitate really runs. */
  really(call: ScriptCall, inputs: ReadonlyMap<string, Product>, name?: string): Product {
    return this.outputOf({ names: [], run: this.recipe(call, [...inputs], []) }, { name });
  }

  private after(step: Step, name: string, before: Product): Product {
    if (isCompiled(before) && !step.names.includes(name)) return before;
    return this.outputOf(step, { name }, exactly(before));
  }

  private outputOf(step: Step, output: ScriptOutput, before?: Product): Product {
    const name = output.name?.match(/[^/]*$/)?.[0];
    const inputs = before === undefined ? [step.run] : [before, step.run];
    return made('script output', inputs, output, before === undefined ? name : undefined);
  }

  private recipe(
    { shown, command, cause, place, stdin, tolerance }: ScriptCall,
    given: readonly (readonly [string, Product])[],
    written: readonly (readonly [string, Product])[],
    earlier?: Step,
  ): Product {
    const { folder, target, title, hint, pathOf } = this.around;
    const parts = [
      ...(stdin === undefined ? [] : [[{ role: 'stdin' }, stdin] as const]),
      ...given.map(([name, product]) => [{ role: 'file', name }, product] as const),
      ...(earlier === undefined ? [] : [[{ role: 'earlier' }, earlier.run] as const]),
      ...written.map(([name, product]) => [{ role: 'file', name }, product] as const),
    ];
    const packages = [command, ...given.map(([name]) => name)]
      .join(' ')
      .match(/\/@package\/[\w.-]+/g);
    const options: ScriptOptions = {
      shown,
      cause,
      command,
      tolerance,
      folder,
      target,
      title,
      hint,
      place: { path: place.source.path, offset: place.offset },
      inputs: parts.map(([input]) => input),
      folders: [...this.folders],
      packages: Object.fromEntries([...new Set(packages)].map((name) => [name, pathOf(name)])),
    };
    const inputs = parts.map(([, product]) => exactly(product));
    return made('script', inputs, options);
  }
}
