// A macro's body is never rewritten. Its values are read beside the call that they belong to.

import { missingValue, variableInMacro } from '../diagnostics.js';
import { constant, type ClipValue, type Element, type Value } from '../syntax.js';
import type { Setting } from './setting.js';

/** A value, with the call of the macro whose body holds it, if one does. */
export interface Closure {
  readonly value: Value;
  readonly call?: Call;
}

/** What an element says in brackets, by attribute. */
export type Given = ReadonlyMap<string, Closure>;

/** What position 1 stands for in a macro's body. */
export interface Call {
  /** In the rule's pattern; 0 for a word that the rule makes up. */
  readonly position: number;
  readonly given: Given;
  readonly depth: number;
}

export function givenTo({ values }: Element, call: Call | undefined): Given {
  return new Map([...values].map(([name, value]) => [name, { value, call }]));
}

/** Follows `1.attribute` out through the calls. Only a conditional value still has a call then. */
export function opened({ value, call }: Closure, setting: Setting): Closure {
  if (call === undefined || value.kind === 'choice') return { value, call };
  const isArgument = value.kind === 'clip' && value.owner === 1;
  const found = isArgument ? argument(value, call, setting) : { value };
  return { ...found, value: anonymous(found.value, setting) };
}

function argument(clip: ClipValue, { position, given }: Call, setting: Setting): Closure {
  const passed = given.get(clip.attribute);
  if (passed === undefined) {
    const owner = position || setting.rule.head;
    if (owner === undefined) setting.report(missingValue(clip.place, clip.attribute));
    return { value: owner === undefined ? constant(clip.place, '') : { ...clip, owner } };
  }
  const { value, call } = opened(passed, setting);
  if (!('rewrites' in value)) return { value, call };
  return { value: { ...value, rewrites: [...value.rewrites, ...clip.rewrites] } };
}

/** The reference forgets which variable a macro reads, and grammars are tuned against that. */
function anonymous(value: Value, { report }: Setting): Value {
  const owner = value.kind === 'clip' && typeof value.owner === 'object' ? value.owner : undefined;
  const name = value.kind === 'variable' ? value.name : owner?.variable;
  if (!name) return value;
  report(variableInMacro(value.place, name));
  if (value.kind === 'clip') return { ...value, owner: { variable: '' } };
  return { kind: 'variable', place: value.place, name: '' };
}
