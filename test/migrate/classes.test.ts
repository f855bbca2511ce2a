import { expect, test } from 'vitest';
import { EXPORT } from '../support/cli.js';
import { changesBetween, migrating } from '../support/migration.js';
import { CLASSES, withoutResource } from './classes.js';

const edited = (document, edit) => {
  const copy = structuredClone(document);
  edit?.(copy);
  return copy;
};
const withoutLabels = (document) =>
  edited(document, ({ paths }) =>
    Object.values(paths).forEach((item) => void [delete item.ref, delete item.parameters]),
  );

test.each(Object.entries(CLASSES))('a class that %s', async (_, { prepare, apply, isLoop }) => {
  const later = edited(JSON.parse(EXPORT), prepare);
  const today = withoutResource(later, 'Order');
  const { code, stdout, stderr, build } = await migrating(today, edited(today, apply));
  expect([code, stderr]).toEqual([0, '']);
  expect(stdout.split('\n').length).toBeLessThanOrEqual(40);
  // The steps of a loop must also hold after the API has gained a resource.
  const plain = isLoop ? later : today;
  const [built, wanted] = [await build(plain), edited(plain, apply)];
  expect(await changesBetween(withoutLabels(built), withoutLabels(wanted)), stdout).toBe('');
  expect((await migrating(built, wanted)).stdout).toMatch(/^# Nothing is missing.*\nsteps: \[\]\n$/);
});
