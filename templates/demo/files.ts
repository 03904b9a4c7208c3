import { byId, element } from './dom.js';

/** Gives a file to offer for download, or a button that takes its work back, or nothing. */
export type FileHandler = (file: File) => Promise<File | HTMLElement | void>;

async function handle(file: File, handler: FileHandler): Promise<void> {
  const row = element('li', {}, [`Working on ${file.name}…`]);
  byId('downloads').prepend(row);
  try {
    const result = await handler(file);
    if (result === undefined) return row.remove();
    if (result instanceof HTMLElement) {
      result.addEventListener('click', () => row.remove());
      return row.replaceChildren(`${file.name} has replaced your text. `, result);
    }
    const link = { href: URL.createObjectURL(result), download: result.name };
    row.replaceChildren(element('a', link, [`Download ${result.name}`]));
  } catch (cause) {
    row.className = 'failed';
    row.textContent = `${file.name}: ${(cause as Error).message}`;
  }
}

/** Takes the files that are chosen, or dropped anywhere on the page. */
export function acceptFiles(handler: FileHandler): void {
  const picker = byId<HTMLInputElement>('file');
  const take = (files: FileList | null | undefined): void => {
    for (const file of files ?? []) void handle(file, handler);
  };
  byId('choose').addEventListener('click', () => picker.click());
  picker.addEventListener('change', () => {
    take(picker.files);
    picker.value = '';
  });
  for (const type of ['dragover', 'dragleave', 'drop'] as const) {
    document.addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      document.body.classList.toggle('dragging', type === 'dragover');
      if (type === 'drop') take(event.dataTransfer.files);
    });
  }
}
