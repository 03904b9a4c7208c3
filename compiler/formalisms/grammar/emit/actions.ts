// Compiles what a rule does once its readings have matched. Its flags choose the function and its
// arguments here, so that nothing has to ask for them at run time.

import { TagType } from '../../../../runtime/grammar/tags/pattern.js';
import { quote } from '../../../core/codegen/quote.js';
import { tagsWithin, type Rule, type TagSet } from '../model.js';
import type { ContextCompiler } from './contexts.js';
import type { Emission } from './emission.js';
import type { PlannedRule } from './plan.js';
import { SetFlag } from './set-flags.js';

const RELATION_CHANGES: Readonly<Record<string, string>> = {
  ADD: 'add',
  SET: 'set',
  REM: 'remove',
};

/** A runtime function, and what it takes after `run` and `matches`. */
type Action = readonly [module: string, name: string, ...values: (string | boolean | undefined)[]];

function discardOf({ options }: Rule): string {
  return options.has('DELAYED') ? "'delayed'" : options.has('IGNORED') ? "'ignored'" : "'deleted'";
}

export class ActionCompiler {
  constructor(
    private readonly emission: Emission,
    private readonly contexts: ContextCompiler,
  ) {}

  /** The call that carries out a rule on the readings in `matches`. */
  code(planned: PlannedRule, matches: string): string {
    const [module, name, ...values] =
      this.onReadings(planned) ?? this.onCohorts(planned) ?? this.onLinks(planned);
    return this.emission.parts.call(`actions/${module}`, name, 'run', matches, ...values);
  }

  private list(set: TagSet | undefined, expands = true): string | undefined {
    return set && this.emission.members.list(set, expands);
  }

  private locator(set: TagSet | undefined): string | undefined {
    return set && this.emission.members.locator(set);
  }

  private member(set: TagSet | undefined, { captures }: PlannedRule): string | undefined {
    return set && this.emission.members.member(set, captures);
  }

  private anchor({ anchor, options }: Rule): string | undefined {
    return (
      anchor &&
      `{ side: '${options.has('AFTER') ? 'after' : 'before'}', tags: ${this.locator(anchor)} }`
    );
  }

  private onReadings(planned: PlannedRule): Action | undefined {
    const { isCg15 } = this.emission;
    const { rule, isUnsafe } = planned;
    const { kind, tags, otherTags, options } = rule;
    const last = options.has('UNMAPLAST') ? "'unmap'" : isUnsafe ? "'remove'" : "'keep'";
    const outputs = options.has('OUTPUT');
    switch (kind) {
      case 'SELECT':
        return ['readings', 'selectMatches', discardOf(rule)];
      case 'REMOVE':
        return ['readings', 'removeMatches', discardOf(rule), last];
      case 'IFF':
        return ['readings', 'selectOrRemove', discardOf(rule), last];
      case 'APPEND':
        return ['readings', 'append', this.list(tags)];
      case 'RESTORE':
        return ['readings', 'restore', discardOf(rule), this.member(tags, planned)];
      case 'UNMAP':
        return ['readings', 'unmap'];
      case 'PROTECT':
      case 'UNPROTECT':
        return ['readings', 'protect', kind === 'PROTECT'];
      case 'ADD':
      case 'MAP':
        return ['tags', kind.toLowerCase(), this.list(tags), this.anchor(rule)];
      case 'REPLACE':
        return ['tags', 'replace', this.list(tags)];
      case 'SUBSTITUTE':
        return isCg15 && tagsWithin([otherTags])[0]?.pattern.type === TagType.Star
          ? ['tags', 'substituteNothing', this.list(tags)]
          : ['tags', 'substitute', this.locator(otherTags), this.list(tags)];
      case 'COPY':
        return ['tags', 'copy', this.list(tags), this.locator(otherTags), this.anchor(rule)];
      case 'JUMP':
        return ['control', 'jump', this.list(tags), this.anchors()];
      case 'SETVARIABLE':
        return [
          'control',
          'setVariable',
          this.list(tags, isCg15),
          this.list(otherTags, isCg15),
          outputs,
        ];
      case 'REMVARIABLE':
        return [
          'control',
          'removeVariables',
          tags && this.emission.members.variables(tags, isCg15),
          outputs,
        ];
      default:
        return undefined;
    }
  }

  private onCohorts(planned: PlannedRule): Action | undefined {
    const { contexts } = this;
    const { grammar, isCg15 } = this.emission;
    const { kind, tags, otherTags, options, anchor, partnerChildren, partnerTests } = planned.rule;
    const side = kind.endsWith('AFTER') ? "'after'" : "'before'";
    const partner = (): string => contexts.partner(planned, false, options.has('REVERSE'));
    const children = (set = anchor): string | undefined => this.member(set, planned);
    switch (kind) {
      case 'DELIMIT':
        return ['control', 'delimit'];
      case 'MOVE-AFTER':
      case 'MOVE-BEFORE':
        return [
          'moves',
          'move',
          side,
          partner(),
          children(),
          this.member(partnerChildren, planned),
        ];
      case 'SWITCH':
        return ['moves', 'switchCohorts', partner()];
      case 'ADDCOHORT-AFTER':
      case 'ADDCOHORT-BEFORE':
        return [
          'cohorts',
          'addCohort',
          side,
          this.list(tags),
          grammar.attachesAddedCohorts,
          children(),
        ];
      case 'COPYCOHORT': {
        const place = options.has('BEFORE') ? "'before'" : "'after'";
        const branch = options.has('REVERSE') ? children() : this.member(partnerChildren, planned);
        return [
          'cohorts',
          'copyCohort',
          place,
          partner(),
          this.list(tags),
          this.locator(otherTags),
          branch,
        ];
      }
      case 'REMCOHORT':
        return isCg15 && options.has('IGNORED')
          ? ['cohorts', 'ignoreCohort', children()]
          : ['cohorts', 'removeCohort'];
      case 'SPLITCOHORT':
        return [
          'splits',
          'splitCohort',
          this.list(tags),
          isCg15 ? undefined : this.targetTags(planned.rule),
        ];
      case 'MERGECOHORTS': {
        const tests = `[${partnerTests.map((test) => contexts.leader(test, planned)).join(', ')}]`;
        const inherits = isCg15 && !options.has('DETACH');
        return [
          'splits',
          'mergeCohorts',
          this.list(tags),
          tests,
          inherits,
          isCg15 ? this.targetTags(planned.rule) : undefined,
        ];
      }
      default:
        return undefined;
    }
  }

  private onLinks(planned: PlannedRule): Action {
    const { contexts } = this;
    const { parts, isCg15 } = this.emission;
    const { allowLoops, blockCrossing } = this.emission.options.habits;
    const { kind, tags, otherTags, options, anchor } = planned.rule;
    const isReversed = options.has('REVERSE');
    if (kind === 'REMPARENT') return ['links', 'removeParent'];
    if (kind === 'SWITCHPARENT') return ['links', 'switchParent', this.member(anchor, planned)];
    if (kind === 'SETPARENT' || kind === 'SETCHILD') {
      const objections = [
        ...(allowLoops || options.has('ALLOWLOOP') ? [] : ['wouldLoop']),
        ...(blockCrossing && !options.has('ALLOWCROSS') ? ['wouldCross'] : []),
      ].map((name) => parts.use('dependencies', name));
      return [
        'links',
        'setParent',
        contexts.partner(planned, true, isReversed !== (kind === 'SETCHILD')),
        ...objections,
      ];
    }
    const change = `'${RELATION_CHANGES[kind.slice(0, 3)]}'`;
    return [
      'links',
      'changeRelations',
      change,
      contexts.partner(planned, isCg15, isReversed),
      this.list(tags),
      this.list(otherTags),
    ];
  }

  /** The set of the cohorts for which CG-3 would so much as consider a rule. */
  private targetTags({ target }: Rule): string {
    const { sets } = this.emission;
    const star = { pattern: { type: TagType.Star, text: '*' }, placeholders: [] };
    const tags = sets.flags.of(target) & SetFlag.Special ? [star] : tagsWithin([target]);
    return sets.code({ kind: 'list', entries: tags.map((tag) => [tag]) });
  }

  /** An anchor leads to the first rule from there on that runs at all. */
  private anchors(): string {
    const { grammar, plan, parts } = this.emission;
    const running = new Set(plan.rules.map(({ rule }) => rule));
    const counts = [0];
    for (const rule of grammar.rules)
      counts.push(counts[counts.length - 1] + Number(running.has(rule)));
    const anchors = [...grammar.anchors].map(
      ([name, index]) => `[${quote(name)}, ${counts[index] ?? running.size}]`,
    );
    return parts.constant('anchors', `new Map<string, number>([${anchors.join(', ')}])`);
  }
}
