// The changelog between two documents, at the levels of the nearest config.

import type { ConfigReader } from '../config/config.js';
import { type Changelog, changelogOf } from '../diff/changelog/index.js';
import { changesWithRenames } from '../diff/index.js';
import type { Document } from '../openapi/document.js';
import { Judge } from './judge.js';
import { changesSince } from './repaired-changes.js';

/** What the team has accepted breaks a client all the same, so only the config's `levels` count. */
export function changelogBetween(base: Document, next: Document, config: ConfigReader | undefined): Changelog {
  const judge = new Judge(config && { ...config.policy(), accepted: [] });
  const changes = changesSince(base, next, changesWithRenames);
  const leveled = changes.map((change) => ({ ...change, level: judge.judge(change).severity }));
  return changelogOf(leveled, base, next);
}
