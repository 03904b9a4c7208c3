import { execFile, type ChildProcess } from 'node:child_process';
import { resolve } from 'node:path';
import type { SourceOptions } from '../../build/options.js';
import type { Diagnostic } from '../../core/source/diagnostic.js';
import { lowerPriority } from '../shared/priority.js';
import { checkFailed } from './diagnostics.js';

/** An author who is still saving should not pay for checks that will be thrown away. */
const QUIET_MS = 1000;
const LARGEST_REPORT = 256e6;

function flagsFor({ dir = '.', modes = [], variants = [], apertium }: SourceOptions): string[] {
  return [
    resolve(dir),
    '--format=json',
    ...modes.map((mode) => `--mode=${mode}`),
    ...variants.map((variant) => `--variant=${variant}`),
    ...(apertium === undefined ? [] : [`--apertium=${apertium}`]),
  ];
}

/** Runs `pairsmith check` in a process of its own, since on a large pair it takes many seconds. */
export class Linter {
  private timer: NodeJS.Timeout | undefined;
  private child: ChildProcess | undefined;

  /** @param command The words that run Pairsmith. */
  constructor(
    private readonly command: readonly string[],
    private readonly options: SourceOptions,
  ) {}

  /** Replaces the check in hand, if there is one. */
  start(onDone: (diagnostics: readonly Diagnostic[]) => void): void {
    this.stop();
    const [program, ...words] = [...this.command, 'check', ...flagsFor(this.options)];
    this.timer = setTimeout(() => {
      const child = execFile(program, words, { maxBuffer: LARGEST_REPORT }, (failure, report) => {
        if (this.child === child) onDone(this.read(report, failure));
      });
      lowerPriority((this.child = child));
    }, QUIET_MS);
  }

  stop(): void {
    clearTimeout(this.timer);
    this.child?.kill();
    this.child = undefined;
  }

  private read(report: string, failure: Error | null): Diagnostic[] {
    try {
      const findings = JSON.parse(report) as Diagnostic[];
      return findings.map((finding) => ({ ...finding, file: resolve(finding.file) }));
    } catch (cause) {
      return [checkFailed(resolve(this.options.dir ?? '.'), String(failure ?? cause))];
    }
  }
}
