import { locator, type Parsed } from '../parsed.js';
import { Patcher } from './patch.js';
import { compose } from './read.js';

export { printYaml } from './print.js';

export function readYaml(text: string): Parsed {
  const root = compose(text);
  return {
    value: root.value,
    offsetOf: locator(root, ({ members }) => members),
    rewrite: (edited, layout) => (edited === root.value ? text : new Patcher(text, layout).document(root, edited)),
  };
}
