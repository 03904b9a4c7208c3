import type { Rule, TagSet } from '../model.js';
import type { ModuleParts } from './module.js';
import type { Probes } from './probes.js';
import type { SetIndex } from './sets.js';

const RELATION_CHANGES: Readonly<Record<string, string>> = {
  ADD: 'add',
  SET: 'set',
  REM: 'remove',
};

/** A runtime function, and what it takes after `run`. */
type Action = readonly [module: string, name: string, ...values: (string | TagSet | undefined)[]];

function actionOf(rule: Rule, partners: string): Action {
  const { kind, tags, otherTags, anchor } = rule;
  const side = kind.endsWith('AFTER') ? "'after'" : "'before'";
  switch (kind) {
    case 'SELECT':
      return ['readings', 'selectMatches'];
    case 'REMOVE':
      return ['readings', 'removeMatches'];
    case 'IFF':
      return ['readings', 'selectOrRemove'];
    case 'APPEND':
      return ['readings', 'append', tags];
    case 'RESTORE':
      return ['readings', 'restore', tags];
    case 'UNMAP':
      return ['readings', 'unmap'];
    case 'PROTECT':
    case 'UNPROTECT':
      return ['readings', 'protect', `${kind === 'PROTECT'}`];
    case 'ADD':
    case 'MAP':
      return ['tags', kind.toLowerCase(), tags, anchor];
    case 'REPLACE':
      return ['tags', 'replace', tags];
    case 'SUBSTITUTE':
      return ['tags', 'substitute', otherTags, tags];
    case 'COPY':
      return ['tags', 'copy', tags, otherTags, anchor];
    case 'DELIMIT':
      return ['control', 'delimit'];
    case 'JUMP':
      return ['control', 'jump', tags, 'ANCHORS'];
    case 'SETVARIABLE':
      return ['control', 'setVariable', tags, otherTags];
    case 'REMVARIABLE':
      return ['control', 'removeVariables', tags];
    case 'SETPARENT':
      return ['links', 'setParent', partners];
    case 'SETCHILD':
      return ['links', 'setChild', partners];
    case 'MOVE-AFTER':
    case 'MOVE-BEFORE':
      return ['moves', 'move', side, partners, anchor, rule.partnerChildren];
    case 'SWITCH':
      return ['moves', 'switchCohorts', partners];
    case 'ADDCOHORT-AFTER':
    case 'ADDCOHORT-BEFORE':
      return ['cohorts', 'addCohort', side, tags, anchor];
    case 'REMCOHORT':
      return ['cohorts', 'removeCohort'];
    case 'SPLITCOHORT':
      return ['cohorts', 'splitCohort', tags];
    case 'MERGECOHORTS':
      return ['cohorts', 'mergeCohorts', tags, partners];
    default:
      return [
        'links',
        'changeRelations',
        `'${RELATION_CHANGES[kind.slice(0, 3)]}'`,
        partners,
        tags,
        otherTags,
      ];
  }
}

/** The call that carries out a rule once its readings have matched. */
export function actionCode(rule: Rule, parts: ModuleParts, sets: SetIndex, probes: Probes): string {
  const [module, name, ...values] = actionOf(rule, probes.list(rule.partnerTests));
  const codes = values.map((value) => (typeof value === 'string' ? value : sets.code(value)));
  return parts.call(`actions/${module}`, name, 'run', ...codes);
}
