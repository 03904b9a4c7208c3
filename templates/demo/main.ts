// `demo.js`. The page in an artefact's folder has that one; the page above them lists its modes.

import { offerChoice } from './chooser.js';
import { Page } from './page.js';

const page = new Page();
const modes = document.body.dataset.modes?.match(/\S+/g)?.map(decodeURIComponent);
if (modes === undefined) page.open(new URL('./', location.href).href);
else offerChoice(modes, page);
