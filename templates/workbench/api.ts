import type { QueuedWord } from '../../runtime/workbench/protocol.js';

const TOKEN_KEY = 'pairsmith-token';

/** A link has its token after the `#`, which is sent to no server. It leaves the address at once. */
export function takeToken(): void {
  const token = new URLSearchParams(location.hash.slice(1)).get('token');
  if (token === null) return;
  sessionStorage.setItem(TOKEN_KEY, token);
  history.replaceState(null, '', location.pathname);
}

/** Rejects with the server's explanation. With a `body` it is a POST. */
export async function call<Reply>(route: string, body?: object): Promise<Reply> {
  const token = sessionStorage.getItem(TOKEN_KEY);
  const response = await fetch(`api/${route}`, {
    method: body === undefined ? 'GET' : 'POST',
    headers: {
      'content-type': 'application/json',
      ...(token !== null && { authorization: `Bearer ${token}` }),
    },
    body: JSON.stringify(body),
  }).catch(() => Promise.reject(new Error('The workbench does not answer.')));
  if (!response.ok) throw new Error(await response.text());
  return (await response.json()) as Reply;
}

export function queueRoute({ id }: QueuedWord, action: 'accept' | 'edit' | 'reject'): string {
  return `queue/${encodeURIComponent(id)}/${action}`;
}

export function messageOf(cause: unknown): string {
  return cause instanceof Error ? cause.message : String(cause);
}

/** Runs a task once at a time. However often it is asked for meanwhile, it runs once more. */
export class Refresher {
  private running: Promise<void> | undefined;
  /** Tells the task that its answer is out of date already. */
  isAskedAgain = false;

  constructor(
    private readonly task: () => Promise<void>,
    private readonly onFailure: (message: string) => void,
  ) {}

  request(): void {
    this.isAskedAgain = true;
    this.running ??= this.run();
  }

  async settled(): Promise<void> {
    await this.running;
  }

  private async run(): Promise<void> {
    while (this.isAskedAgain) {
      this.isAskedAgain = false;
      await this.task().catch((cause: unknown) => this.onFailure(messageOf(cause)));
    }
    this.running = undefined;
  }
}
