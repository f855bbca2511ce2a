// A document as one HTML page that shows it in Swagger UI, and needs no other file and no network.

import { swaggerUi } from '../io/swagger-ui.js';
import type { Document } from '../openapi/document.js';
import { someOf } from '../text/wording.js';
import { htmlPage } from './html.js';
import { START_SCRIPT } from './page-script.js';
import { describedPicturesOf } from './pictures.js';
import type { Printed } from './printed.js';

const NOTICE_STYLE = 'margin: 0; padding: 1em; background: #fff3cd; font-family: sans-serif';

export function printPage(document: Document): Printed {
  const ui = swaggerUi();
  const text = htmlPage(document, {
    style: ui.style.replace(/\/\*# sourceMappingURL=.*/s, ''),
    body: [`<p id="notice" role="note" style="${NOTICE_STYLE}" hidden></p>`, '<div id="swagger-ui"></div>'],
    scripts: [ui.script, START_SCRIPT],
    permissions: 'connect-src *',
    licences: ui.licences,
  });
  const pictures = describedPicturesOf(document);
  const note = `this page loads no picture, so it cannot show ${someOf(pictures, 3)}. A portal embeds local ones: set "page: portal", or --page portal.`;
  return { text, notes: pictures.length > 0 ? [note] : [], warnings: [] };
}
