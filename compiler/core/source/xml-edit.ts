import { commonEnds } from './common-ends.js';
import { CompileError } from './diagnostic.js';
import { SourceFile } from './source-file.js';
import { childElements, parseXml, type XmlElement, type XmlNode } from './xml.js';

const START_TAG = /<(?:[^>"']|"[^"]*"|'[^']*')*>/y;
/** A declaration can change an element from afar, and so can a CDATA section that is cut. */
const FAR_REACHING = /<!(?!--|DOCTYPE)/;

interface Stretch {
  readonly from: number;
  readonly to: number;
}

/** The children of `parent` from `first` up to `next`, and the text that they were read from. */
interface Run extends Stretch {
  readonly parent: XmlElement;
  readonly first: number;
  readonly next: number;
}

/** The least run of an element's children that holds `edit`, if its content does. */
function runAround(parent: XmlElement, edit: Stretch): Run | undefined {
  const { source, offset, end = 0, children } = parent;
  if (edit.from <= offset || edit.to >= end) return undefined;
  const elements = childElements(parent);
  const before = elements.findLast((each) => (each.end ?? Infinity) <= edit.from);
  const after = elements.find((each) => each.offset >= edit.to);
  START_TAG.lastIndex = offset;
  const from = before?.end ?? offset + (START_TAG.exec(source.text)?.[0].length ?? Infinity);
  const to = after?.offset ?? source.text.lastIndexOf('<', end - 1);
  if (edit.from < from || edit.to > to) return undefined;
  const first = before ? children.indexOf(before) + 1 : 0;
  return { parent, from, to, first, next: after ? children.indexOf(after) : children.length };
}

/** One run for each level, the outermost first. */
function runsAround(elements: readonly XmlElement[], edit: Stretch): Run[] {
  const [run] = elements.flatMap((element) => runAround(element, edit) ?? []);
  return run === undefined ? [] : [run, ...runsAround(childElements(run.parent), edit)];
}

/** Copies nodes into `source`, and puts any `fresh` nodes in the place of their `run`. */
function relocator(
  source: SourceFile,
  move: (offset: number) => number,
  { run, fresh = [] }: { run?: Run; fresh?: readonly XmlNode[] } = {},
): (node: XmlNode) => XmlNode {
  return function relocate(node): XmlNode {
    if (typeof node === 'string') return node;
    const { offset, end = 0, name, attributes } = node;
    let children = node.children.map(relocate);
    if (node === run?.parent)
      children = children.slice(0, run.first).concat(fresh, children.slice(run.next));
    return { source, offset: move(offset), end: move(end - 1) + 1, name, attributes, children };
  };
}

/** Parses content inside stand-ins for the `depth` elements around it. */
function parseContent(
  source: SourceFile,
  { from, to }: Stretch,
  depth: number,
): XmlNode[] | undefined {
  const [opening, closing] = ['<x>'.repeat(depth), '</x>'.repeat(depth)];
  const text = opening + source.text.slice(from, to) + closing;
  try {
    let parent = parseXml(new SourceFile(source.path, text));
    for (let level = 1; level < depth; level++) parent = childElements(parent)[0];
    if (parent.end !== text.length - closing.length + '</x>'.length) return undefined;
    return parent.children.map(relocator(source, (offset) => offset - opening.length + from));
  } catch (cause) {
    if (cause instanceof CompileError) return undefined;
    throw cause;
  }
}

/**
 * What `parseXml(source)` would give, from the tree of the file before an edit. Only the elements
 * that the edit touches are parsed again. Undefined where that is not enough, as for any fault.
 */
export function followEdit(root: XmlElement, source: SourceFile): XmlElement | undefined {
  const before = root.source.text;
  if (FAR_REACHING.test(before) || FAR_REACHING.test(source.text)) return undefined;
  const { head, tail } = commonEnds(before, source.text);
  const growth = source.text.length - before.length;
  const runs = runsAround([root], { from: head, to: before.length - tail });
  // A new element may seem to start deep in its neighbour, if the two begin alike.
  for (let depth = runs.length; depth > 0; depth--) {
    const run = runs[depth - 1];
    const fresh = parseContent(source, { from: run.from, to: run.to + growth }, depth);
    const move = (offset: number): number => (offset < run.to ? offset : offset + growth);
    if (fresh !== undefined) return relocator(source, move, { run, fresh })(root) as XmlElement;
  }
  return undefined;
}
