import { basename } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { tidyDiagnostics } from '../../core/source/tidy.js';
import { Workspace } from '../../build/workspace.js';
import { MemoryHost } from '../../core/host/memory-host.js';
import { nodeHost } from '../../core/host/node-host.js';
import { fileResource } from '../../core/resource.js';
import { encodingOf } from '../../core/source/decode.js';
import type { Diagnostic } from '../../core/source/diagnostic.js';
import { sourcesOf } from '../../project/mode-plan.js';
import { openProject } from '../../project/project.js';
import { checkProject, checkSource } from '../check/check.js';
import { Checker } from '../check/checker.js';
import { diagnosticsOf, passOverFault } from '../shared/faults.js';
import { pairFolderOf, plansOf } from './pair.js';
import { RuleUses } from './rule-uses.js';

/** The work that compiles, and so may take seconds. */
export interface Inspection {
  /** Lays unsaved text over a file, or with none takes it away. */
  setText(path: string, text?: string): Promise<void>;
  /** The findings in one file, from the stages that read it. */
  checkFile(path: string): Promise<readonly Diagnostic[]>;
  /** What `check` reports. Undefined if it gave way to a later request. */
  checkPair(folder: string): Promise<readonly Diagnostic[] | undefined>;
  /** The test sentences that fire a rule in these lines. Undefined if none can be run. */
  sentencesUsing(path: string, first: number, last: number): Promise<string[] | undefined>;
}

class Superseded extends Error {}

/** Takes one request at a time. */
export class Inspector implements Inspection {
  private readonly host = new MemoryHost(nodeHost);
  private readonly workspace = new Workspace({ host: this.host, linting: true, incremental: true });
  private readonly ruleUses = new RuleUses(this.workspace);

  constructor(private readonly isAwaited: () => boolean = () => false) {}

  async setText(path: string, text?: string): Promise<void> {
    if (text === undefined) return this.host.forget(path);
    // The editor has decoded the file, whatever its declaration says; a byte-order mark overrides that.
    const isUtf8 = encodingOf(Buffer.from(text.slice(0, 200))) === 'utf-8';
    this.host.write(path, isUtf8 ? text : `\ufeff${text}`);
  }

  async checkFile(path: string): Promise<readonly Diagnostic[]> {
    const { workspace } = this;
    workspace.refresh();
    const folder = pairFolderOf(path);
    const project =
      folder && (await openProject(folder, workspace.createContext()).catch(passOverFault));
    const plan = (project ? plansOf(project) : []).find(({ steps }) =>
      steps.flatMap(sourcesOf).includes(path),
    );
    const found = plan ? await checkSource(plan, path, workspace) : await this.read(path);
    return tidyDiagnostics(found).filter(({ file }) => file === path);
  }

  async checkPair(folder: string): Promise<readonly Diagnostic[] | undefined> {
    const { workspace } = this;
    workspace.refresh();
    const checker = new Checker(workspace, async () => {
      await setImmediate();
      if (this.isAwaited()) throw new Superseded();
    });
    try {
      const project = await openProject(folder, workspace.createContext());
      return (await checkProject(project, {}, checker)).diagnostics;
    } catch (cause) {
      return cause instanceof Superseded ? undefined : diagnosticsOf(cause);
    }
  }

  async sentencesUsing(path: string, first: number, last: number): Promise<string[] | undefined> {
    this.workspace.refresh();
    const folder = pairFolderOf(path);
    const uses = folder && (await this.ruleUses.of(folder).catch(passOverFault));
    if (!uses || uses.length === 0) return undefined;
    const name = basename(path);
    const using = uses.filter(({ events }) =>
      events.some(({ file, line }) => file === name && line >= first && line <= last),
    );
    return [...new Set(using.map(({ input }) => input))];
  }

  /** For a file that no mode reads. */
  private async read(path: string): Promise<readonly Diagnostic[]> {
    const reader = await this.workspace.registry.sourceKindOf(path)?.loadReader();
    return new Checker(this.workspace).attempt(path, (context) =>
      reader?.(fileResource(path), context),
    );
  }
}
