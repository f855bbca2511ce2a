import { readAsset } from './assets.js';

export interface SwaggerUi {
  readonly script: string;
  readonly style: string;
  readonly licences: string;
}

export function swaggerUi(): SwaggerUi {
  const read = (file: string): string => readAsset('swagger-ui-dist', file);
  return {
    script: read('swagger-ui-bundle.js'),
    style: read('swagger-ui.css'),
    licences: ['NOTICE', 'LICENSE', 'swagger-ui-bundle.js.LICENSE.txt'].map(read).join('\n'),
  };
}
