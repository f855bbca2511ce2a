// The property tests draw from every registered decorator, so a new one cannot stay out of them.
import * as oas from '../../src/index.js';

const registered = Object.values(oas).filter((exported) => exported.definition);

/** A step for each set of options in the table, which must have an entry under the name of every decorator. */
export const stepsFrom = (table) =>
  registered.flatMap((decorator) => {
    const { name } = decorator.definition;
    if (!table[name]?.length) throw new Error(`Give "${name}" an entry in this test's table of steps.`);
    return table[name].map((options) => labelled(decorator(options), `${name} ${JSON.stringify(options)}`));
  });

/** A counterexample then shows the step as one line that can be typed again. */
export const labelled = (step, label) => ({ ...step, toString: () => label });

export const overlayOf = (...actions) =>
  JSON.stringify({ overlay: '1.1.0', info: { title: '', version: '' }, actions });

/** The last argument of `decorate`, for steps that read these texts as files. */
export const withFiles = (files) => ({ readFile: async (file) => Buffer.from(files[file]) });
