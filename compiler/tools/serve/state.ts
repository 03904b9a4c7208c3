import type { TerminologyFiles } from './terminology.js';
import type { Admission } from './admission.js';
import type { Traffic } from './monitor/traffic.js';
import type { Shelf } from './shelf.js';
import type { ThreadOptions, Threads } from './threads.js';

export interface ServerOptions extends ThreadOptions, TerminologyFiles {
  /** An artefact, or a folder of them. */
  readonly out: string;
  readonly host: string;
  readonly port: number;
  /** The most bytes in a request's body. */
  readonly maxSize: number;
  /** The most short requests in hand, and the most long ones. */
  readonly queue: number;
  /** The most bytes in those of either kind. */
  readonly queueSize: number;
  /** The bytes of memory past which idle artefacts are unloaded. */
  readonly memory: number;
  /** Hears of the server's own faults. */
  readonly log: (message: string) => void;
  /** Is given a line for each request. */
  readonly accessLog?: (line: string) => void;
}

/** The parts of a running server. */
export interface ServerState {
  readonly options: ServerOptions;
  readonly shelf: Shelf;
  readonly threads: Threads;
  readonly admission: Admission;
  readonly traffic: Traffic;
}
