import { Identifiers } from '../../../core/codegen/quote.js';
import type { NodeValue } from '../model.js';
import { call, type Code } from './layout.js';
import type { ModuleScope, Signature } from './scope.js';

/** The names inside one generated function. */
export class Frame {
  /** The local name of each input that the function reads, by position. */
  readonly inputs = new Map<number, string>();
  private usesTree = false;

  /** @param inputNames For a rule's own function. A shared one numbers its nodes as it meets them. */
  constructor(
    readonly scope: ModuleScope,
    private readonly inputNames?: readonly string[],
  ) {}

  /** The runtime's `TreeBuilder`. */
  get tree(): string {
    this.usesTree = true;
    return 'tree';
  }

  node(node: NodeValue): string {
    if (node.kind === 'input') return this.input(node.position);
    if (node.kind === 'stored') return `${this.tree}.stored(${node.index})`;
    const isMade = node.kind === 'fresh' || node.kind === 'joiner';
    return `${this.tree}.${node.kind}${isMade ? '()' : ''}`;
  }

  /** Calls the shared function whose body `write` gives. It is passed what that body names. */
  callShared(
    signature: Omit<Signature, 'parameters'>,
    write: (frame: Frame) => readonly Code[],
    value?: Code,
  ): Code {
    const inner = new Frame(this.scope);
    const body = write(inner);
    const passed: [parameter: string, argument: Code][] = [];
    if (value !== undefined) passed.push(['value: string', value]);
    if (inner.usesTree) passed.push(['tree: TreeBuilder', this.tree]);
    for (const [position, name] of inner.inputs)
      passed.push([`${name}: TreeNode`, this.input(position)]);
    const name = this.scope.shared(
      { ...signature, parameters: passed.map(([each]) => each) },
      body,
    );
    return call(name, ...passed.map(([, argument]) => argument));
  }

  private input(position: number): string {
    let name = this.inputs.get(position);
    if (name === undefined) this.inputs.set(position, (name = this.newName(position)));
    return name;
  }

  private newName(position: number): string {
    if (this.inputNames === undefined)
      return this.inputs.size === 0 ? 'node' : `node${this.inputs.size + 1}`;
    const kind = this.inputNames.at(position - 1);
    return kind === undefined ? `node${position}` : new Identifiers().make(`node${position}`, kind);
  }
}
