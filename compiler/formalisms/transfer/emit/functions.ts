import { originComment, quote } from '../../../core/codegen/quote.js';
import { writeModule } from '../../../core/codegen/writer.js';
import { lineOf } from '../../../core/source/source-file.js';
import type { Macro, Rule, TransferRules } from '../model.js';
import { reachableMacros } from '../walk.js';
import type { Settings } from '../settings.js';
import { Names } from './names.js';
import { Scope } from './scope.js';
import { StatementEmitter } from './statements.js';

function parametersUpTo(last: number, scope: Scope): string {
  const parameters: string[] = [];
  for (let position = scope.firstPosition; position <= last; position++) {
    parameters.push(`${scope.word(position)}: Word`);
  }
  return parameters.join(', ');
}

/** The rules and macros of a file as functions. */
export class Functions {
  readonly names: Names;
  readonly definitions: string[] = [];
  /** One `Rule` of the runtime for each rule. */
  readonly ruleEntries: readonly string[];
  /** Large files repeat whole actions; these share one function, which also warms up sooner. */
  private readonly ruleByBody = new Map<string, string>();

  constructor(
    private readonly file: TransferRules,
    private readonly settings: Settings,
  ) {
    const macros = reachableMacros(file);
    const bodies = [...macros, ...file.rules].map(({ body }) => body);
    this.names = new Names(file, bodies);
    for (const macro of macros) this.addMacro(macro);
    this.ruleEntries = file.rules.map((rule) => this.addRule(rule));
  }

  private addMacro(macro: Macro): void {
    const { scope, body } = this.emitBody(macro);
    const parameters = parametersUpTo(macro.parameterCount, scope);
    const signature = `function ${this.names.macro(macro)}(${parameters}): void`;
    this.definitions.push(`${originComment(macro.at, macro.name)}\n${signature} ${body}`);
  }

  private addRule(rule: Rule): string {
    const { scope, body } = this.emitBody(rule);
    const reach = Math.max(0, ...scope.positions);
    let name = this.ruleByBody.get(body);
    if (name === undefined) {
      this.ruleByBody.set(body, (name = this.names.rule(rule.description)));
      const signature = `function ${name}(${parametersUpTo(reach, scope)}): Rejection | void`;
      this.definitions.push(`${originComment(rule.at, rule.description)}\n${signature} ${body}`);
    }
    const shape = `length: ${rule.pattern.length}, reach: ${reach}`;
    return `{ apply: ${name}, ${shape}, line: ${lineOf(rule.at)}, name: ${quote(rule.description)} }`;
  }

  private emitBody(owner: Rule | Macro): { scope: Scope; body: string } {
    const scope = new Scope(this.file, this.names, owner, this.settings);
    const body = writeModule((writer) =>
      writer.inlineBlock(() => new StatementEmitter(writer, scope).body(owner.body)),
    );
    return { scope, body };
  }
}
