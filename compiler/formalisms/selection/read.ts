import { START_STATE } from '../../automata/nfa.js';
import type { BuildContext } from '../../core/context.js';
import { CompileError } from '../../core/source/diagnostic.js';
import { missingAttribute, unexpectedElement, wrongRoot } from '../../core/source/diagnostics.js';
import { childElements, textOf, type XmlElement } from '../../core/source/xml.js';
import {
  badRepeat,
  duplicateMacro,
  ignoredAlternative,
  ineffectiveAction,
  tooLarge,
  undefinedName,
} from './diagnostics.js';
import {
  choice,
  move,
  NO_MATCH,
  NOTHING,
  repeat,
  sequence,
  type Expression,
} from './expression.js';
import { expandMetalrx } from './metalrx.js';
import { escapeActionCharacter, LIMITS, RuleAutomaton, SKIP } from './model.js';
import type { Pattern, Rule, SelectionRules, Step } from './model.js';
import { readPattern, setPattern } from './read-pattern.js';
import { Scope } from './scope.js';

const DEFAULT_WEIGHT = 1;
/** lrx-comp takes a weight this low for none. */
const NO_WEIGHT = 1 - 2 ** 31;
const ALTERNATIVES = ['match', 'or', 'seq', 'set', 'repeat'];

/** Reads an `.lrx` or `.metalrx` file. */
export function readSelectionRules(written: XmlElement, context: BuildContext): SelectionRules {
  const root = expandMetalrx(written, context);
  if (root.name !== 'lrx' && root.name !== 'rules') {
    throw new CompileError(wrongRoot(root, root.name, 'lrx'));
  }
  const reader = new RuleReader(context);
  reader.readSection(root, new Scope(context));
  return { rules: reader.rules, automaton: reader.automaton, translations: reader.translations };
}

/** A `<def-set>`. */
interface LemmaSet {
  readonly lemmas: readonly string[];
  readonly tags: string;
}

class RuleReader {
  readonly rules = new Map<number, Rule>();
  readonly automaton = new RuleAutomaton();
  readonly translations = new Map<string, Pattern[]>();
  private readonly macros = new Map<string, XmlElement>();
  private readonly sequences = new Map<string, Expression>();
  private readonly sets = new Map<string, LemmaSet>();
  private glob: Step['repeat'] = 'plus';
  private depth = 0;
  private size = 0;

  constructor(private readonly context: BuildContext) {}

  readSection(section: XmlElement, scope: Scope): void {
    // Once set, it holds for the rest of the file.
    if (section.attributes.glob === 'star') this.glob = 'star';
    this.mapChildren(section, (child) => this.readDeclaration(child, section, scope));
  }

  private readDeclaration(element: XmlElement, parent: XmlElement, scope: Scope): void {
    const name = scope.attribute(element, 'n') ?? '';
    switch (element.name) {
      case 'lrx':
      case 'rules':
      case 'def-seqs':
      case 'def-macros':
        return this.readSection(element, scope);
      case 'def-seq':
        this.sequences.set(name, this.readSequence(element, scope));
        return;
      case 'def-set': {
        const lemmas = childElements(element, 'lemma').map(textOf);
        this.sets.set(name, { lemmas, tags: element.attributes.tags ?? '*' });
        return;
      }
      case 'def-macro':
        return this.defineMacro(element, name);
      case 'macro':
        return this.expandMacro(element, name, scope);
      case 'rule':
        return this.readRule(element, scope);
      default:
        this.context.report(unexpectedElement(element, element.name, parent.name));
    }
  }

  private defineMacro(element: XmlElement, name: string): void {
    if (name === '') this.context.report(missingAttribute(element, element.name, 'n'));
    else if (this.macros.has(name)) this.context.report(duplicateMacro(element, name));
    else this.macros.set(name, element);
  }

  private expandMacro(call: XmlElement, name: string, scope: Scope): void {
    const macro = this.macros.get(name);
    if (macro === undefined) return this.context.report(undefinedName(call, 'macro', name));
    const inner = scope.entering(macro, call, this.onlyChildren(call, ['with-param']));
    if (inner !== undefined) this.readSection(macro, inner);
  }

  private readRule(element: XmlElement, scope: Scope): void {
    const weight = scope.number(element, 'weight', DEFAULT_WEIGHT);
    const number = this.rules.size + 1;
    this.rules.set(number, {
      weight: weight <= NO_WEIGHT ? DEFAULT_WEIGHT : weight,
      place: element,
      comment: element.attributes.c ?? element.attributes.n,
    });
    const body = this.readSequence(element, scope);
    if (body.length > LIMITS.unitsPerRule) {
      return this.context.report(tooLarge(element, LIMITS.unitsPerRule, 'units in a rule'));
    }
    this.spend(element, body.size);
    this.automaton.endRule(body.addTo(this.automaton.nfa, START_STATE), number);
  }

  private readSequence(parent: XmlElement, scope: Scope): Expression {
    return sequence(this.mapChildren(parent, (child) => this.readPart(child, parent, scope)));
  }

  private readPart(element: XmlElement, parent: XmlElement, scope: Scope): Expression {
    switch (element.name) {
      case 'begin':
        return move(this.automaton.labelOf({ kind: 'begin' }), 0);
      case 'match':
        return this.readMatch(element, scope);
      case 'or':
        return this.readChoice(element, scope);
      case 'repeat':
        return this.readRepeat(element, scope);
      case 'seq':
        return this.findSequence(element, scope.attribute(element, 'n') ?? '');
      case 'set':
        return this.readSet(element, scope);
      case 'param': {
        const argument = scope.node(element);
        return argument === undefined ? NOTHING : this.readSequence(argument, scope);
      }
      default:
        this.context.report(unexpectedElement(element, element.name, parent.name));
        return NOTHING;
    }
  }

  private readChoice(element: XmlElement, scope: Scope): Expression {
    const alternatives = this.mapChildren(element, (child) => {
      if (ALTERNATIVES.includes(child.name)) return this.readPart(child, element, scope);
      this.context.report(ignoredAlternative(child, child.name));
      return NOTHING;
    });
    return choice(alternatives);
  }

  private readRepeat(element: XmlElement, scope: Scope): Expression {
    const from = Math.trunc(scope.number(element, 'from'));
    const upto = Math.trunc(scope.number(element, 'upto'));
    const body = this.readSequence(element, scope);
    if (from >= 0 && from <= upto) return repeat(body, from, upto);
    this.context.report(badRepeat(element, from, upto));
    return NOTHING;
  }

  private findSequence(element: XmlElement, name: string): Expression {
    const found = this.sequences.get(name);
    if (found === undefined) this.context.report(undefinedName(element, 'sequence', name));
    return found ?? NOTHING;
  }

  private readSet(element: XmlElement, scope: Scope): Expression {
    const name = scope.attribute(element, 'n') ?? '';
    const set = this.sets.get(name);
    if (set === undefined) {
      this.context.report(undefinedName(element, 'set', name));
      return NOTHING;
    }
    const tags = scope.attribute(element, 'tags') ?? set.tags;
    const moves = set.lemmas.map((lemma) => {
      const pattern = setPattern(element, lemma, tags, this.glob);
      return move(this.automaton.labelOf({ kind: 'unit', pattern, action: SKIP }), 1);
    });
    return moves.length === 0 ? NO_MATCH : choice(moves);
  }

  private readMatch(element: XmlElement, scope: Scope): Expression {
    const { pattern } = readPattern(element, scope, this.glob, this.context);
    const actions = this.onlyChildren(element, ['select', 'remove']);
    if (actions.length > 1) {
      this.context.report(ineffectiveAction(actions[1], 'a <match> takes one action only'));
    }
    const action = actions.map((each) => this.readAction(each, scope)).join('') || SKIP;
    return move(this.automaton.labelOf({ kind: 'unit', pattern, action }), 1);
  }

  private readAction(element: XmlElement, scope: Scope): string {
    const { symbols, pattern } = readPattern(element, scope, this.glob, this.context);
    const stored = `<${element.name}>${symbols.join('')}`;
    const action = `<${element.name}>${symbols.map(escapeActionCharacter).join('')}`;
    if (action !== stored) {
      this.context.report(ineffectiveAction(element, 'its lemma holds a reserved character'));
    }
    this.translations.set(stored, [pattern]);
    return action;
  }

  private onlyChildren(parent: XmlElement, names: readonly string[]): XmlElement[] {
    return childElements(parent).filter((child) => {
      if (names.includes(child.name)) return true;
      this.context.report(unexpectedElement(child, child.name, parent.name));
      return false;
    });
  }

  /** All descent goes through here, since macros can call themselves. */
  private mapChildren<Result>(parent: XmlElement, read: (child: XmlElement) => Result): Result[] {
    if (++this.depth > LIMITS.nesting) {
      throw new CompileError(tooLarge(parent, LIMITS.nesting, 'nested elements and macro calls'));
    }
    const children = childElements(parent);
    this.spend(parent, children.length);
    const results = children.map(read);
    this.depth--;
    return results;
  }

  private spend(element: XmlElement, size: number): void {
    this.size += size;
    if (this.size <= LIMITS.expandedElements) return;
    throw new CompileError(tooLarge(element, LIMITS.expandedElements, 'expanded elements'));
  }
}
