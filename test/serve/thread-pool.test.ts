import { afterEach, describe, expect, it, vi } from 'vitest';
import { ThreadPool } from '../../runtime/worker/thread-pool.js';

/** A pool whose threads do nothing until the test tells them to. */
function manualPool(size: number, depth: number, seconds?: number) {
  const threads: { tasks: string[]; stopped: boolean; answer(): void; crash(): void }[] = [];
  const pool = new ThreadPool<string, string>({
    size,
    depth,
    seconds,
    start(onOutcome, onExit) {
      const thread = {
        tasks: [] as string[],
        stopped: false,
        answer: () => onOutcome(thread.tasks.shift()!.toUpperCase()),
        crash: () => onExit('crashed'),
      };
      threads.push(thread);
      return { post: (task) => thread.tasks.push(task), stop: () => (thread.stopped = true) };
    },
  });
  const run = (task: string, signal?: AbortSignal) =>
    pool.run(task, signal).catch((cause: Error) => cause.message);
  return { pool, threads, run };
}

afterEach(() => void vi.useRealTimers());

describe('the thread pool', () => {
  it('starts threads as work comes, and holds back what they have no room for', async () => {
    const { pool, threads, run } = manualPool(2, 2);
    const [first] = [...'abcde'].map((task) => run(task));
    expect(threads.map(({ tasks }) => tasks.join(''))).toEqual(['ac', 'bd']);
    const room = pool.hasRoom();
    threads[0].answer();
    await room;
    expect([await first, threads[0].tasks]).toEqual(['A', ['c', 'e']]);
  });

  it('loses only the task under way in a crash', async () => {
    const { threads, run } = manualPool(1, 2);
    const outcomes = [run('a'), run('b')];
    threads[0].crash();
    threads[0].answer();
    threads[1].answer();
    expect(await Promise.all(outcomes)).toEqual(['crashed', 'B']);
  });

  it('drops abandoned tasks, and stops a thread that goes on with one', () => {
    vi.useFakeTimers();
    const { threads, run } = manualPool(1, 1, 60);
    const gone = new AbortController();
    void [run('a', gone.signal), run('b', gone.signal), run('c')];
    gone.abort();
    expect(threads[0].stopped).toBe(false);
    vi.advanceTimersByTime(1000);
    expect([threads[0].stopped, threads[1].tasks]).toEqual([true, ['c']]);
  });

  it('gives each task its own time', async () => {
    vi.useFakeTimers();
    const { threads, run } = manualPool(1, 2, 10);
    const outcomes = [run('a'), run('b')];
    vi.advanceTimersByTime(9000);
    threads[0].answer();
    vi.advanceTimersByTime(9000);
    expect(threads[0].stopped).toBe(false);
    vi.advanceTimersByTime(1000);
    expect(await Promise.all(outcomes)).toEqual(['A', 'a request took over 10 s']);
  });
});
