// Turns edits that many objects share into rules. A rule is tried on every object, so it never makes an unwanted edit.

import type { NodeType } from '../openapi/grammar/node-types.js';
import { groupBy } from '../value/group-by.js';
import { cached } from '../value/memo.js';
import { type Dict, equal, fingerprint } from '../value/value.js';
import type { Edit } from './edits.js';
import { type Entry, fragmentOf, type Mode } from './fragment.js';

/** An operation or a property, with the edits that it needs. */
export interface Subject {
  readonly edits: readonly Edit[];
}

/** A way to write an edit, which may fit other objects too. */
export interface Candidate {
  readonly entry: Entry;
  /** The same, as a part that is written whole. */
  readonly wholeEntry?: Entry | undefined;
  /** The ways to merge it, the safest first. */
  readonly modes: readonly Mode[];
  /** The edit as the rule states it, for the comment. */
  readonly stated: Edit;
  /** Of two candidates that explain equally much, the lower one wins. */
  readonly rank: number;
}

export interface Scope {
  readonly selectors: readonly Dict[];
  readonly cost: number;
}

export interface Subjects<S extends Subject, Where extends Scope> {
  readonly all: readonly S[];
  candidatesFor(edit: Edit, subject: S): Candidate[];
  /** Gives the edits that a fragment would make, or nothing if it would fail. */
  trial(entries: readonly Entry[], mode: Mode): (subject: S) => readonly Edit[] | undefined;
  /** Where a rule applies, if anywhere. `places` is how many a fragment without the rule would have to name. */
  scopeOf(wanted: readonly S[], isHarmed: (subject: S) => boolean, places: number): Where | undefined;
  membersOf(scope: Where): readonly S[];
}

export interface Rule<Where> {
  readonly scope: Where;
  readonly mode: Mode;
  readonly candidates: readonly Candidate[];
  readonly entries: readonly Entry[];
}

/** More rules than this are harder to read than one fragment that lists the rest. */
const MOST_RULES = 20;

const hasGlob = (entries: readonly Entry[]): boolean =>
  entries.some(({ path }) => path.some((key) => String(key).endsWith('*')));

class RuleFinder<S extends Subject, Where extends Scope> {
  private readonly wantedBy = cached((subject: S) => new Set(subject.edits.map(({ id }) => id)));
  private readonly openIn = cached((subject: S) => new Set(this.wantedBy(subject)));
  /** What each rule does to each of its members. */
  private readonly effects = new Map<Rule<Where>, (subject: S) => readonly Edit[] | undefined>();

  constructor(private readonly subjects: Subjects<S, Where>) {}

  /** The edits that a fragment makes, or nothing if one of them is not wanted. */
  private effectOf(entries: readonly Entry[], mode: Mode): (subject: S) => readonly Edit[] | undefined {
    const trial = this.subjects.trial(entries, mode);
    const effect = cached((subject: S) => {
      const made = trial(subject);
      return made?.every(({ id }) => this.wantedBy(subject).has(id)) ? made : null;
    });
    return (subject) => effect(subject) ?? undefined;
  }

  private ruleFor(candidate: Candidate, wanted: readonly S[], edits: number): Rule<Where> | undefined {
    let best: Rule<Where> | undefined;
    for (const entry of [candidate.entry, candidate.wholeEntry ?? []].flat()) {
      for (const mode of candidate.modes) {
        const effect = this.effectOf([entry], mode);
        if (!wanted.every((subject) => effect(subject)?.length)) continue;
        const scope = this.subjects.scopeOf(
          wanted,
          (subject) => !effect(subject),
          hasGlob([entry]) ? edits : wanted.length,
        );
        if (!scope || (best && best.scope.cost <= scope.cost)) continue;
        best = { scope, mode, candidates: [candidate], entries: [entry] };
        this.effects.set(best, effect);
        if (scope.cost === 0) return best;
      }
    }
    return best;
  }

  /** Two rules for the same objects are one step, if that does what the two do. */
  private joined(first: Rule<Where>, second: Rule<Where>): Rule<Where> | undefined {
    if (!equal(first.scope.selectors, second.scope.selectors)) return undefined;
    const mode = { ...second.mode, ...first.mode };
    const candidates = [...first.candidates, ...second.candidates];
    const members = this.subjects.membersOf(first.scope);
    const sizeOfBoth = (subject: S): number =>
      new Set([first, second].flatMap((rule) => this.effects.get(rule)?.(subject) ?? []).map(({ id }) => id)).size;
    const wholes = second.candidates.map(({ entry, wholeEntry }) => wholeEntry ?? entry);
    for (const entries of [second.entries, wholes].map((own) => [...first.entries, ...own])) {
      const effect = this.effectOf(entries, mode);
      if (!members.every((subject) => effect(subject)?.length === sizeOfBoth(subject))) continue;
      const rule = { scope: first.scope, mode, candidates, entries };
      this.effects.set(rule, effect);
      return rule;
    }
    return undefined;
  }

  private singleRules(): Rule<Where>[] {
    const offers = this.subjects.all.flatMap((subject) =>
      subject.edits.flatMap((edit) =>
        this.subjects.candidatesFor(edit, subject).map((candidate) => ({ subject, edit, candidate })),
      ),
    );
    const alike = groupBy(offers, ({ candidate: { entry, modes } }) =>
      fingerprint([entry.path, entry.value, modes[0]?.append ?? false]),
    );
    const rankOf = ([first]: typeof offers): number => first?.candidate.rank ?? 0;
    const rules: Rule<Where>[] = [];
    for (const group of [...alike.values()].sort((a, b) => b.length - a.length || rankOf(a) - rankOf(b))) {
      const open = group.filter(({ subject, edit }) => this.openIn(subject).has(edit.id));
      if (!open[0] || open.length < 2 || rules.length === MOST_RULES) continue;
      const rule = this.ruleFor(open[0].candidate, [...new Set(open.map(({ subject }) => subject))], open.length);
      if (!rule) continue;
      rules.push(rule);
      for (const subject of this.subjects.membersOf(rule.scope))
        for (const { id } of this.effects.get(rule)?.(subject) ?? []) this.openIn(subject).delete(id);
    }
    return rules;
  }

  rules(): Rule<Where>[] {
    const rules: Rule<Where>[] = [];
    // A glob comes first, so that it does not reach a part that another rule adds.
    for (const rule of this.singleRules().sort((a, b) => Number(hasGlob(b.entries)) - Number(hasGlob(a.entries)))) {
      const isJoined = rules.some((earlier, index) => {
        const both = this.joined(earlier, rule);
        if (both) rules[index] = both;
        return both !== undefined;
      });
      if (!isJoined) rules.push(rule);
    }
    return rules;
  }
}

export const rulesAmong = <S extends Subject, Where extends Scope>(subjects: Subjects<S, Where>): Rule<Where>[] =>
  new RuleFinder(subjects).rules();

/** The options of each step that a rule needs. */
export const optionsOf = ({ scope, mode, entries }: Rule<Scope>, type: NodeType): Dict[] =>
  scope.selectors.map((selector) => ({ ...selector, ...mode, fragment: fragmentOf(entries, type) }));
