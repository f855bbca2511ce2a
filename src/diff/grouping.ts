// One edit is one change, however many formats, serialization groups and operations show it.

import { withoutEnvelopes } from '../openapi/api-platform/envelopes.js';
import { formatOf } from '../openapi/api-platform/formats.js';
import { familyOf, parseSchemaName, resourceNamed } from '../openapi/api-platform/schema-names.js';
import { labelOf, operationsOf, tagsOf } from '../openapi/operations/operations.js';
import { sectionOf } from '../openapi/references/resolve.js';
import { usageOf } from '../openapi/references/usage.js';
import { someOf } from '../text/wording.js';
import { groupBy } from '../value/group-by.js';
import { lazy } from '../value/memo.js';
import { type Path, pointerTo, valueAt } from '../value/pointer.js';
import { asDict, type Dict, keysOf } from '../value/value.js';
import { type DetailedChange, fingerprintOf, type Impact } from './change.js';
import { idOf, type Level, levelOf, rankOf } from './classify.js';
import type { Cursor } from './cursor.js';
import { type Difference, withUsers } from './scope.js';

const schemaNameAt = ([top, section, name]: Path): string | undefined =>
  top === 'components' && section === 'schemas' ? String(name) : undefined;

class Variants {
  private readonly families = lazy(() => {
    const { uses } = usageOf(this.next);
    const shared = keysOf(sectionOf(this.next, 'schemas')).filter(
      (name) => uses({ section: 'schemas', name }) && Object.hasOwn(sectionOf(this.base, 'schemas'), name),
    );
    return groupBy(shared, familyOf);
  });

  constructor(
    private readonly base: Dict,
    private readonly next: Dict,
  ) {}

  /** The format of the schema at a place, and all the formats in which the same thing is offered. */
  private formatsAt({ document, path }: Cursor): { own: string; offered: string[] } | undefined {
    const name = schemaNameAt(path);
    const formatIn = (schema: string): string => parseSchemaName(schema).format;
    if (name !== undefined)
      return { own: formatIn(name), offered: this.families().get(familyOf(name))?.map(formatIn) ?? [] };
    const content = path.findIndex((key, index) => key === 'content' && path[index + 2] === 'schema');
    if (content < 0) return undefined;
    return {
      own: formatOf(String(path[content + 1])),
      offered: keysOf(asDict(valueAt(document, path.slice(0, content + 1)))).map(formatOf),
    };
  }

  /** Says which formats changed, if others did not. */
  remark(differences: readonly Difference[]): string {
    if (differences[0]?.aspect === 'component') {
      const names = differences.map(({ at }) => String(at.path[2]));
      return names.join() === differences[0].at.label ? '' : ` (${someOf(names)})`;
    }
    const formats = differences.flatMap(({ at }) => this.formatsAt(at) ?? []);
    const changed = new Set(formats.map(({ own }) => own));
    return formats.some(({ offered }) => offered.some((format) => !changed.has(format)))
      ? ` (${[...changed].sort().join(', ')} only)`
      : '';
  }
}

const operationsUsing = (differences: readonly Difference[]): string[] =>
  [
    ...new Set([...withUsers(differences.map(({ scope }) => scope))].flatMap(({ operation }) => operation ?? [])),
  ].sort();

/** For each operation, its first tag, or else the first telling segment of its path. */
function resourcesByOperation(documents: readonly Dict[]): Map<string, string> {
  const segmentOf = (path: string): string => path.split('/').find((segment) => !/^(api|v\d+|)$/.test(segment)) ?? path;
  return new Map(
    documents
      .flatMap(operationsOf)
      .map((operation) => [labelOf(operation), tagsOf(operation)[0] ?? segmentOf(operation.path)]),
  );
}

export function grouped(differences: readonly Difference[], base: Dict, next: Dict): DetailedChange[] {
  const variants = new Variants(base, next);
  const resources = lazy(() => resourcesByOperation([base, next]));
  const tags = lazy(() => new Set(resources().values()));
  const levelIn = ({ aspect, effect, scope }: Difference): Level => levelOf(aspect, effect, scope.direction);
  const reported = differences.filter(({ scope }) => scope.direction !== 'probe');

  const changes = [...groupBy(reported, ({ at, text }) => `${withoutEnvelopes(at.label)}: ${text}`)].map(
    ([summary, group]): DetailedChange => {
      const byLevel = [...groupBy(group, levelIn)].sort(([a], [b]) => rankOf(a) - rankOf(b));
      const impacts = byLevel.map(([level, members]) => ({
        level,
        operations: operationsUsing(members),
      }));
      const [worst, milder] = [impacts[0] as Impact, impacts.slice(1)];
      const members = byLevel[0]?.[1] ?? group;
      const { aspect, effect, at } =
        members.find((member) => schemaNameAt(member.at.path)) ?? (members[0] as Difference);
      const id = idOf(aspect, effect);
      const message = summary + variants.remark(group);
      const schema = schemaNameAt(at.path);
      const [owner = 'Document', other] =
        schema === undefined
          ? new Set(worst.operations.map((label) => resources().get(label)))
          : [resourceNamed(schema, tags())];
      return {
        id,
        ...worst,
        pointer: pointerTo(at.path),
        message,
        path: at.path,
        fingerprint: fingerprintOf(id, message),
        resource: other ? 'Several resources' : owner,
        milder,
      };
    },
  );
  return changes.sort((a, b) => rankOf(a.level) - rankOf(b.level));
}
