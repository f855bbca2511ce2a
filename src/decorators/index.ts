import type { AnyDecorator } from '../pipeline/decorator.js';
import * as all from './all.js';

export const decorators: readonly AnyDecorator[] = Object.values(all);
