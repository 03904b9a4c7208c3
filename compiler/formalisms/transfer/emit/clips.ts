import { quote } from '../../../core/codegen/quote.js';
import { BUILT_IN_PARTS, type Clip } from '../model.js';
import type { Scope } from './scope.js';

const FIELDS: Readonly<Record<string, string>> = {
  lem: 'lemma.text',
  lemh: 'lemma.head.text',
  lemq: 'queue',
  whole: 'text',
  tags: 'tail.tags',
  chname: 'chunkName',
  chcontent: 'content',
  content: 'content',
};

/** The name of the built-in part that a clip reads as it is. A file may define such a name anew. */
export function builtInPart({ part, linkTo }: Clip, scope: Scope): string | undefined {
  const isBuiltIn = BUILT_IN_PARTS.has(part) && !scope.file.attributes.has(part);
  return isBuiltIn && linkTo === '' ? part : undefined;
}

function sideOf(clip: Clip, scope: Scope): string {
  return `${scope.word(clip.position)}.${clip.side}`;
}

function queueLengthOf(clip: Clip, scope: Scope): string | undefined {
  // Only a look-up in the stage itself gives words a queue.
  if (clip.withQueue || scope.settings.target !== 'dictionary') return undefined;
  return `${scope.word(clip.position)}.entry.queueLength`;
}

/** The form that a clip reads from. */
export function formOf(clip: Clip, scope: Scope): string {
  const queueLength = queueLengthOf(clip, scope);
  const side = sideOf(clip, scope);
  return queueLength === undefined ? side : `${side}.shortened(${queueLength})`;
}

/** As `formOf`, for the clips `lem` and `lemh`. */
export function lemmaFormOf(clip: Clip, scope: Scope): string {
  const isChunk = scope.file.level === 'interchunk';
  return isChunk ? `${scope.word(clip.position)}.named` : formOf(clip, scope);
}

function partOf(form: string, part: string, scope: Scope): string {
  if (scope.file.attributes.get(part)?.expression !== undefined) {
    return `${scope.names.expression(part)}.findIn(${form}.text)`;
  }
  if (scope.file.attributes.has(part)) return `${form}.values[${scope.names.attribute(part)}]`;
  return BUILT_IN_PARTS.has(part) ? `${form}.${FIELDS[part]}` : 'nothing';
}

export function emitClip(clip: Clip, scope: Scope): string {
  if (clip.linkTo !== '') {
    const value = emitClip({ ...clip, linkTo: '' }, scope);
    return `(${value} === "" ? nothing : ${quote(`<${clip.linkTo}>`)})`;
  }
  const part = builtInPart(clip, scope);
  if (part === 'lem' || part === 'lemh') return partOf(lemmaFormOf(clip, scope), part, scope);
  if (scope.file.level === 'interchunk') {
    const chunk = scope.word(clip.position);
    if (part === 'whole') return `(${chunk}.tl.text + ${chunk}.braced)`;
    if (part === 'chcontent') return `${chunk}.content`;
    if (part === 'content') return `${chunk}.content.slice(1, -1)`;
  }
  return partOf(formOf(clip, scope), clip.part, scope);
}

function editedForm(form: string, clip: Clip, value: string, scope: Scope): string {
  const { part } = clip;
  const attribute = scope.file.attributes.get(part);
  if (attribute !== undefined && attribute.expression === undefined) {
    return `${form}.with(${scope.names.attribute(part)}, ${value})`;
  }
  if (builtInPart(clip, scope) === 'lem') return `${form}.withLemma(${value})`;
  if (builtInPart(clip, scope) === 'lemh') return `${form}.withLemmaHead(${value})`;
  if (builtInPart(clip, scope) === 'whole') return `${form}.withWhole(${value})`;
  return `${form}.replacing(${partOf(form, part, scope)}, ${value})`;
}

/** `<modify-case>` of a lemma, which needs no text. */
export function emitLemmaRecasing(clip: Clip, source: string, scope: Scope): string | undefined {
  const side = sideOf(clip, scope);
  if (builtInPart(clip, scope) !== 'lem' || formOf(clip, scope) !== side) return undefined;
  return `${side} = ${side}.withCaseOf(${source});`;
}

export function emitClipAssignment(clip: Clip, value: string, scope: Scope): string {
  const side = sideOf(clip, scope);
  const edited = editedForm(formOf(clip, scope), clip, value, scope);
  const queueLength = queueLengthOf(clip, scope);
  if (queueLength === undefined) return `${side} = ${edited};`;
  return `${side} = ${side}.restoring(${edited}, ${queueLength});`;
}
