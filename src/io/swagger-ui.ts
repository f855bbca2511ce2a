import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

export interface SwaggerUi {
  readonly script: string;
  readonly style: string;
  readonly licences: string;
}

/** The files of Swagger UI that the build has copied into the package. */
export function swaggerUi(): SwaggerUi {
  const read = (name: string): string =>
    readFileSync(createRequire(import.meta.url).resolve(`#swagger-ui/${name}`), 'utf8');
  return {
    script: read('swagger-ui-bundle.js'),
    style: read('swagger-ui.css'),
    licences: ['NOTICE', 'LICENSE', 'swagger-ui-bundle.js.LICENSE.txt'].map(read).join('\n'),
  };
}
