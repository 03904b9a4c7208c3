import type { Batch } from '../stream/batch.js';
import type { Ending, StageContext, UnitStage } from '../stream/stage.js';
import { bondIn } from '../stream/blanks.js';
import type { Branch } from './branch.js';
import { TreeBuilder } from './builder.js';
import { Expander, type Derivation } from './expander.js';
import { FormPool } from './form.js';
import type { TreeGrammar } from './grammar.js';
import { NO_EXPANSION, NodeKind, type TreeNode } from './node.js';
import { Lineage } from './lineage.js';
import { Parser } from './parser.js';
import { PatternTable } from './pattern-table.js';
import { printTree } from './print.js';
import { SentenceCheck } from './sentence-check.js';
import { eventsOf } from './trace.js';
import { Variables } from './variables.js';
import { WordWriter } from './word-writer.js';
import { WordReader } from './words.js';

function isLone({ kind, expansion }: TreeNode): boolean {
  return kind === NodeKind.Constituent && expansion === NO_EXPANSION;
}

/** Tree transfer: parses the source words, and writes each tree as its rules say. */
export class TreeTransfer implements UnitStage {
  readonly reads = 'units';
  private readonly builder: TreeBuilder;
  private readonly reader: WordReader;
  private readonly parser: Parser;
  private readonly writer: WordWriter;
  private readonly expander: Expander;
  private readonly sentences = new SentenceCheck();
  private readonly initialVariables: Variables;
  private variables: Variables;
  /** A word is parsed only once the next is known. */
  private waitingWord: TreeNode | undefined = undefined;
  private waitingBlank = '';
  private lineage: Lineage | undefined = undefined;

  constructor(
    private readonly grammar: TreeGrammar,
    private readonly context: StageContext,
  ) {
    const forms = new FormPool();
    this.initialVariables = new Variables(
      grammar.initialValues.map((text) => ({ text, blank: '' })),
    );
    this.variables = this.initialVariables;
    this.builder = new TreeBuilder(forms);
    this.reader = new WordReader(forms, grammar.readsReferences);
    this.parser = new Parser(grammar, new PatternTable(context.tables), this.builder);
    this.writer = new WordWriter(context.out, forms, (text) => this.writeBlank(text));
    this.expander = new Expander(grammar, this.builder, forms, this.writer);
  }

  process(batch: Batch): void {
    const { blanks, length } = batch;
    this.reader.load(batch);
    this.lineage = this.context.options.followsWords ? (this.lineage ?? new Lineage()) : undefined;
    for (let index = 0; index < length; index++) {
      const blank = blanks[index];
      const boundBlank = bondIn(blank, 'the last alone');
      const word = this.reader.word(index, boundBlank);
      this.lineage?.noteWords(word);
      this.parseWaitingWord(word);
      this.waitingWord = word;
      this.waitingBlank = boundBlank === '' ? blank : blank.slice(0, -boundBlank.length);
    }
  }

  finish(tail: string, ending: Ending): void {
    this.parseWaitingWord(undefined);
    this.waitingWord = undefined;
    // The reference carries its variables over a NUL.
    if (ending === 'end') this.variables = this.initialVariables;
    this.sentences.endSentence();
    this.context.out.text(tail);
  }

  private parseWaitingWord(next: TreeNode | undefined): void {
    const { waitingWord: word, waitingBlank: blank, parser, builder } = this;
    if (word === undefined) return;
    let parse: Branch | undefined;
    if (parser.isIdle) {
      this.writeBlank(blank);
      parse = parser.begin(word, next, this.variables);
    } else {
      this.writer.keepBlank(blank);
      parse = parser.extend(blank === ' ' ? builder.space : builder.blank(blank), word, next);
    }
    if (parse !== undefined) this.writeParse(parse);
  }

  private writeParse(parse: Branch): void {
    const { grammar, context } = this;
    const roots = this.rootsOf(parse);
    this.builder.variables = parse.variables;
    for (let index = 0; index < roots.length; index++) {
      const root = roots[index];
      if (context.options.strict) this.sentences.add(root);
      if (grammar.treeLayout !== undefined) {
        context.out.text((grammar.writesText ? '\n' : '') + printTree(root, grammar.treeLayout));
      }
      if (grammar.writesText) this.writeTree(root);
    }
    this.writer.finish();
    this.variables = this.builder.variables.withoutNodes();
  }

  private rootsOf(parse: Branch): readonly TreeNode[] {
    const roots = parse.top(parse.length);
    if (!this.grammar.reparsesLoneWords || !roots.some(isLone)) return roots;
    const reparsed: TreeNode[] = [];
    for (const root of roots) {
      if (isLone(root)) reparsed.push(...this.parser.alone(root, this.variables));
      else reparsed.push(root);
    }
    return reparsed;
  }

  private writeTree(root: TreeNode): void {
    const { trace } = this.context;
    if (trace === undefined) return this.expander.write(root, undefined);
    const derivation: Derivation = new Map();
    this.expander.write(root, derivation, this.lineage);
    for (const event of eventsOf(this.grammar, root, derivation, this.lineage)) trace(event);
  }

  private writeBlank(text: string): void {
    if (this.grammar.writesText) this.context.out.blank(text);
    if (this.grammar.treeLayout === 'flat') this.context.out.blank(text);
  }
}
