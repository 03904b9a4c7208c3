import type { Diagnostic } from '../../../core/source/diagnostic.js';
import * as faults from '../diagnostics.js';
import { BUILT_IN_PARTS, type Clip, type MacroCall, type TransferRules } from '../model.js';
import { calledMacro, walk, type RuleNode } from '../walk.js';

/**
 * Finds names that are not defined. `wasAccepted` tells that the reference has compiled the file:
 * what its tools might have refused is then only a warning.
 */
export function checkReferences(file: TransferRules, wasAccepted: boolean): Diagnostic[] {
  const found: Diagnostic[] = [];

  const checkClip = ({ at, part }: Clip, isRefused: boolean): void => {
    if (file.attributes.has(part) || BUILT_IN_PARTS.has(part)) return;
    found.push((isRefused ? faults.undefinedAttribute : faults.emptyClip)(at, part));
  };

  const checkCall = ({ at, name }: MacroCall): void => {
    if (file.macros.has(name)) return;
    const first = wasAccepted ? calledMacro(file, name) : undefined;
    found.push(
      first ? faults.misdirectedCall(at, name, first.name) : faults.undefinedMacro(at, name),
    );
  };

  // The reference checks the clips of rules, but not those of macros, nor <case-of>.
  const checkBody = (body: readonly RuleNode[], checksClips: boolean): void => {
    let unchecked: Clip | undefined;
    walk(body, (node) => {
      if (node.kind === 'case-of') unchecked = node.clip;
      if (node.kind === 'clip') checkClip(node, checksClips && node !== unchecked);
      if (node.kind === 'call') checkCall(node);
      if (node.kind === 'variable' && !file.variables.has(node.name)) {
        found.push(faults.undefinedVariable(node.at, node.name));
      }
      if (node.kind === 'compare-list' && !file.lists.has(node.list.name)) {
        found.push(faults.undefinedList(node.list.at, node.list.name));
      }
    });
  };

  for (const { body } of file.macros.values()) checkBody(body, false);
  for (const { pattern, body } of file.rules) {
    for (const { at, name } of pattern) {
      if (!file.categories.get(name)?.items.length) found.push(faults.undefinedCategory(at, name));
    }
    checkBody(body, !wasAccepted);
  }
  return found;
}
