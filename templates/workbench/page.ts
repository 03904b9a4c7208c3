import type { State } from '../../runtime/workbench/protocol.js';
import { byId } from '../demo/dom.js';
import { call, messageOf, takeToken } from './api.js';
import { Panels } from './panels.js';
import { Sentence } from './sentence.js';
import { ToDo } from './to-do.js';
import { Region } from './view.js';
import { WordForm } from './word-form.js';

const RETRY_MILLISECONDS = 2000;

const mode = byId<HTMLSelectElement>('mode');
const modes = new Region('mode');
const form = new WordForm();
const sentence = new Sentence((surface) => form.add(mode.value, { lemma: '', form: surface }));
const toDo = new ToDo((source, target) => form.add(mode.value, source, target));
const panels = new Panels({
  edit: (word) => form.edit(word),
  open: (changed) => sentence.enter(changed.mode, changed.input),
});

function showBuild(textContent: string, broken: boolean): void {
  Object.assign(byId('build'), { textContent, className: broken ? 'broken' : '' });
}

function show(state: State): void {
  document.title = `${state.pair} · Pairsmith workbench`;
  byId('pair').textContent = state.pair;
  byId('role').textContent = state.role;
  const fallback = state.modes.length > 0 ? '; the last good build translates' : '';
  showBuild(state.broken ? `The build fails${fallback}` : 'Up to date', state.broken);
  const chosen = mode.value;
  modes.show(state.modes, () =>
    state.modes.map((name) => new Option(name, name, false, name === chosen)),
  );
  form.role = state.role;
  panels.show(state);
  sentence.refresh();
  toDo.refresh();
}

/** The server holds each request until it has news. */
async function follow(): Promise<never> {
  for (let revision = ''; ;) {
    try {
      const state = await call<State>(`state?after=${revision}`);
      if (state.revision !== revision) show(state);
      revision = state.revision;
    } catch (cause) {
      showBuild(messageOf(cause), true);
      revision = '';
      await new Promise((resolve) => setTimeout(resolve, RETRY_MILLISECONDS));
    }
  }
}

byId('add').onclick = () => form.add(mode.value, { lemma: '' });
addEventListener('hashchange', () => location.reload());
takeToken();
void follow();
