import { CompileError, type Diagnostic } from '../core/source/diagnostic.js';
import { missingAttribute, unexpectedElement, wrongRoot } from '../core/source/diagnostics.js';
import { childElements, type XmlElement } from '../core/source/xml.js';
import type { ModeCommand } from '../core/program.js';
import type { ProjectContext } from './context.js';
import { debugModesOf } from './debug-modes.js';
import { modeLeftOut } from './diagnostics.js';
import { parsePipeline, type Mode } from './mode.js';
import { fileResource } from '../core/resource.js';

/** A mode is read only when it is wanted: debugging modes hold shell code that no build needs. */
export interface ModeEntry {
  readonly name: string;
  readonly install: boolean;
  /** Why it does not count as installed, though it is marked so. */
  readonly leftOut?: Diagnostic;
  read(): Mode;
  /** What `gendebug` derives from it. */
  readonly debugModes?: () => readonly ModeEntry[];
}

function nameOf(element: XmlElement): string {
  const { name } = element.attributes;
  if (name === undefined) throw new CompileError(missingAttribute(element, element.name, 'name'));
  return name;
}

function childrenNamed(parent: XmlElement, ...names: string[]): XmlElement[] {
  const children = childElements(parent);
  const stray = children.find(({ name }) => !names.includes(name));
  if (stray === undefined) return children;
  throw new CompileError(unexpectedElement(stray, stray.name, parent.name));
}

function readProgram(program: XmlElement): ModeCommand[] {
  const commands = parsePipeline(nameOf(program), program);
  const last = commands.pop();
  if (last === undefined) return [];
  const words = [...last.words];
  const files = [...last.files];
  for (const child of childrenNamed(program, 'file', 'arg')) {
    if (child.name === 'file') files.push(nameOf(child));
    words.push(...(child.name === 'file' ? [nameOf(child)] : nameOf(child).trim().split(/\s+/)));
  }
  return [...commands, { words, files, place: program }];
}

function programsOf(mode: XmlElement): XmlElement[] {
  return childrenNamed(mode, 'pipeline').flatMap((pipeline) => childrenNamed(pipeline, 'program'));
}

/** Languages install a speller's and a debugger's modes too, which should not fail their builds. */
function whyLeftOut(mode: XmlElement, otherTools: readonly string[]): Diagnostic | undefined {
  for (const program of childElements(mode).flatMap((pipeline) => childElements(pipeline))) {
    const [name] = (program.attributes.name ?? '').trim().split(/\s/);
    if (otherTools.includes(name)) return modeLeftOut(program, nameOf(mode), name);
  }
  return undefined;
}

export function readModesXml(path: string, context: ProjectContext): ModeEntry[] {
  const otherTools = context.registry.formalisms.flatMap(({ otherTools = [] }) => otherTools);
  const root = context.readXml(fileResource(path));
  if (root.name !== 'modes') throw new CompileError(wrongRoot(root, root.name, 'modes'));
  return childrenNamed(root, 'mode').map((element) => {
    const name = nameOf(element);
    const isMarked = element.attributes.install === 'yes';
    const leftOut = isMarked ? whyLeftOut(element, otherTools) : undefined;
    const install = isMarked && leftOut === undefined;
    const read = (): Mode => {
      return { name, install, commands: programsOf(element).flatMap(readProgram), place: element };
    };
    if (element.attributes.gendebug !== 'yes') return { name, install, leftOut, read };
    return {
      name,
      install,
      leftOut,
      read,
      debugModes: () => debugModesOf(name, programsOf(element), readProgram),
    };
  });
}
