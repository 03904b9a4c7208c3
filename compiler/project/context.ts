import type { BuildContext } from '../core/context.js';
import type { MountingHost } from '../core/host/mounting-host.js';
import type { MakerContext } from '../core/made-file.js';
import type { Registry } from '../core/registry.js';

/** Planning also looks round in folders, and asks what formalisms there are. */
export interface ProjectContext extends BuildContext {
  readonly host: MountingHost;
  readonly registry: Registry;
  /** Whether the user lets a pair's own commands run. No file of the pair has a say in it. */
  readonly runsScripts: boolean;
}

export interface ProjectMakerContext extends ProjectContext, MakerContext {}
