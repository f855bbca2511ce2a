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

/** Whether every breaking change is in routes that an entry's `path` lets break at any time. */
export function breaksOnlyUnstable(base: Document, next: Document, config: ConfigReader | undefined): boolean {
  const policy = config?.policy();
  const accepted = policy?.accepted.filter(({ paths, fingerprint }) => paths && !fingerprint) ?? [];
  if (!policy || accepted.length === 0) return false;
  const judge = new Judge({ ...policy, accepted, allowDeprecatedRemoval: false });
  return changesSince(base, next)
    .map((change) => judge.judge(change))
    .every(({ level, severity }) => level !== 'breaking' || severity !== 'breaking');
}
