import { freeName, unicodeEscape } from '../text/wording.js';
import { escapeControls } from './escape.js';
import { allItems, type Item, isValidation, type ReportOptions, type Section, summaryOf } from './report.js';

const escapeXml = (text: string): string =>
  escapeControls(text)
    .replace(/[\p{Cs}\ufffe\uffff]/gu, unicodeEscape)
    .replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);

/** GitLab shows one test case for each class and name, so no two may share both. */
function caseNamer(): (classname: string, item: Item) => string {
  const taken = new Set<string>();
  return (classname, item) => {
    const stem = isValidation(item) ? `${item.message} at ${item.pointer}` : item.message;
    const name = freeName(stem, ' #', (candidate) => taken.has(`${classname}\0${candidate}`));
    taken.add(`${classname}\0${name}`);
    return name;
  };
}

/** A suite for each section, with a case for each finding. A section without findings is one case that passes. */
export function renderJunit(sections: readonly Section[], { fromRoot, failsOn }: ReportOptions): string[] {
  const nameOf = caseNamer();
  const suites = sections.flatMap((section) => {
    const name = escapeXml(section.title);
    const fails = (item: Item): boolean =>
      section.isFailure && (section.verdict ? item === section.verdict : failsOn.includes(item.level));
    const cases = allItems(section).map((item) => {
      const [file, summary] = [escapeXml(fromRoot(item.place.file)), escapeXml(summaryOf(item))];
      const classname = item.resource ?? item.id;
      const body = fails(item)
        ? `<failure type="${item.level}" message="${summary}">${summary}</failure>`
        : `<system-out>${item.level}: ${summary}</system-out>`;
      return `    <testcase classname="${escapeXml(classname)}" name="${escapeXml(nameOf(classname, item))}" file="${file}" line="${item.place.line}">${body}</testcase>`;
    });
    const failures = allItems(section).filter(fails).length;
    // `--level` may have hidden every finding that makes the section fail.
    if (section.isFailure && failures === 0)
      cases.push(`    <testcase classname="oas-tool" name="${name}"><failure message="${name}"/></testcase>`);
    else if (cases.length === 0) cases.push(`    <testcase classname="oas-tool" name="${name}"/>`);
    return [
      `  <testsuite name="${name}" tests="${cases.length}" failures="${section.isFailure ? Math.max(failures, 1) : 0}">`,
      ...cases,
      '  </testsuite>',
    ];
  });
  return ['<?xml version="1.0" encoding="UTF-8"?>', '<testsuites name="oas-tool">', ...suites, '</testsuites>'];
}
