// Patching `{…}` and `[…]`, which JSON and YAML share.
import { aligner, type Slot } from './align-members.js';
import type { Member, Span } from './parsed.js';

export interface MemberWriter<Node extends Span> {
  /** The gap to put after a comma where the container shows none. */
  readonly space: string;
  patch(member: Member<Node>, before: Slot, after: Slot, lead: string): string;
  print(slot: Slot, lead: string): string;
}

/** What follows a member: the pause before its comma, if it has one, and then a comment on the same line. */
const TRAILER = /^(?:(\s*(?:#[^\n]*\n\s*)*),)?([ \t]*#[^\r\n]*)?/;
const COMMENT = /^[ \t]*#[^\r\n]*/;

/** The line break and indentation in which a gap ends. */
export const marginIn = (gap: string): string | undefined => /\r?\n[ \t]*$/.exec(gap)?.[0];

/** The text around a member: `lead` MEMBER `pause` , `comment`. */
interface Surround {
  readonly lead: string;
  readonly pause: string;
  readonly comment: string;
}

/** Gives the container's text for an edit that leaves it some members. */
export type BracketPatcher<Node extends Span> = (after: readonly Slot[], writer: MemberWriter<Node>) => string;

/** The container must have members. */
export function bracketPatcher<Node extends Span>(
  text: string,
  container: Span,
  members: readonly Member<Node>[],
  before: readonly Slot[],
): BracketPatcher<Node> {
  let rest = text.slice(container.start + 1, members[0]?.start);
  const opening = COMMENT.exec(rest)?.[0] ?? '';
  rest = rest.slice(opening.length);
  let endsInComma = false;
  const surrounds = members.map(({ node }, index): Surround => {
    const lead = rest;
    const gap = text.slice(node.end, members[index + 1]?.start ?? container.end - 1);
    const { 0: trailer, 1: pause, 2: comment = '' } = TRAILER.exec(gap) as RegExpExecArray;
    endsInComma = pause !== undefined;
    rest = gap.slice(trailer.length);
    return { lead, pause: pause ?? '', comment };
  });

  const firstLead = surrounds[0]?.lead ?? '';
  const usualLead = marginIn(surrounds.at(-1)?.lead ?? '') ?? surrounds[1]?.lead;
  const lineBreak = marginIn(surrounds.find(({ lead }) => marginIn(lead))?.lead ?? rest) ?? '';
  const align = aligner(before);

  return (after, writer) => {
    let output = text[container.start] + opening;
    let inComment = opening !== '';
    const append = (gap: string): void => {
      output += inComment && !/^\r?\n/.test(gap) ? lineBreak : gap;
    };
    align(after).forEach((match, index) => {
      const slot = after[index] as Slot;
      const own = match === undefined ? undefined : surrounds[match];
      const keepsLead = own && ((match === 0) === (index === 0) || own.lead.includes('#'));
      const lead = keepsLead
        ? own.lead
        : index === 0
          ? (marginIn(firstLead) ?? firstLead)
          : (usualLead ?? writer.space);
      append(lead);
      output +=
        match === undefined
          ? writer.print(slot, lead)
          : writer.patch(members[match] as Member<Node>, before[match] as Slot, slot, lead);
      if (index < after.length - 1 || endsInComma) output += `${own?.pause ?? ''},`;
      output += own?.comment && !/^[ \t]/.test(own.comment) ? ` ${own.comment}` : (own?.comment ?? '');
      inComment = Boolean(own?.comment);
    });
    append(rest);
    return output + text[container.end - 1];
  };
}
