import type { ChildProcess } from 'node:child_process';
import { constants, setPriority } from 'node:os';

export function lowerPriority({ pid }: ChildProcess): void {
  try {
    if (pid !== undefined) setPriority(pid, constants.priority.PRIORITY_BELOW_NORMAL);
  } catch {
    // It has ended already, or the system forbids it: the check is only less polite.
  }
}
