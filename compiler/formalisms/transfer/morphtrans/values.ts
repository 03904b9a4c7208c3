import type { Location } from '../../../core/source/source-file.js';
import { literal, type Clip, type Expression, type VariableUse } from '../model.js';
import type { Declarations } from './declarations.js';
import { inactiveAttribute, noSuchPosition, undeclaredName } from './diagnostics.js';
import type { Scanner } from './scanner.js';

export const BUILT_IN_PARTS: readonly string[] = ['lem', 'lemh', 'lemq', 'tags', 'whole'];

/** Words in the stream have these escaped, so strings must too, to be compared or sent. */
const STREAM_SYNTAX = /[\\^$[\]{}]/g;

/** Reads the string expressions of one rule. */
export class ValueReader {
  constructor(
    private readonly scanner: Scanner,
    private readonly declared: Declarations,
    private readonly length: number,
    private readonly active: ReadonlySet<string>,
  ) {}

  /** Values that stand side by side. */
  sequence(): Expression[] {
    const { scanner } = this;
    const parts = [this.value()];
    while (scanner.isAtName || scanner.isAtString || ['$', '&', 'net'].includes(scanner.token)) {
      parts.push(this.value());
    }
    return parts;
  }

  joined(): Expression {
    const parts = this.sequence();
    return parts.length === 1 ? parts[0] : { kind: 'concat', parts };
  }

  /** What can be assigned to. */
  container(): Clip | VariableUse {
    const { scanner } = this;
    if (scanner.token === '$') return this.clip();
    const { at, name } = scanner.name();
    if (!this.declared.variables.has(name)) scanner.report(undeclaredName(at, name, 'estat'));
    return { kind: 'variable', at, name };
  }

  private value(): Expression {
    const { scanner } = this;
    const at = scanner.place;
    if (scanner.isAtString) return literal(scanner.string().replace(STREAM_SYNTAX, '\\$&'));
    if (scanner.accept('&')) {
      const position = this.position(at, '&', this.length - 1);
      return { kind: 'numbered-blank', position, formatOnly: false };
    }
    if (scanner.accept('net')) {
      const value = scanner.nested(() => this.value());
      if (value.kind === 'numbered-blank') return { ...value, formatOnly: true };
      return { kind: 'without-tags', value };
    }
    return scanner.isAtName || scanner.token === '$' ? this.container() : scanner.fail('a value');
  }

  private clip(): Clip {
    const { scanner } = this;
    const at = scanner.place;
    scanner.expect('$');
    const position = this.position(at, '$', this.length);
    scanner.expect('.');
    if (scanner.token !== 'orig' && scanner.token !== 'meta') scanner.fail('"orig" or "meta"');
    const side = scanner.take() === 'orig' ? 'sl' : 'tl';
    scanner.expect('.');
    return { kind: 'clip', at, position, side, part: this.part(), withQueue: true, linkTo: '' };
  }

  private part(): string {
    const { scanner } = this;
    if (scanner.accept('lema')) return 'lem';
    const { at, name } = scanner.name();
    if (this.declared.attributes.has(name)) {
      if (!this.active.has(name)) scanner.report(inactiveAttribute(at, name));
    } else if (!BUILT_IN_PARTS.includes(name)) {
      scanner.report(undeclaredName(at, name, 'atribut or catlex'));
    }
    return name;
  }

  private position(at: Location, mark: string, last: number): number {
    const position = this.scanner.number();
    if (position < 1 || position > last) {
      this.scanner.report(noSuchPosition(at, `${mark}${position}`, this.length));
    }
    return position;
  }
}
