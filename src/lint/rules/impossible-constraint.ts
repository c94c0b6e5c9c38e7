import { indexScope } from '../../model/spec-index.js';
import { sampleMatcherOf } from '../sample-matcher.js';
import { finding, type LintRule } from '../rule.js';

export const rule: LintRule = {
  severity: 'warning',
  *check(context) {
    const pairs = (context.spec.constraints ?? []).filter((constraint) => 'other' in constraint);
    if (pairs.length === 0) return;
    const matcher = sampleMatcherOf(context);
    const { byId, shortcut } = indexScope(context.spec);
    const inShortcut = new Set([...shortcut].map(({ id }) => id));
    const lines = matcher.lines.map(({ usage, leaves }) => {
      const ids = new Set(leaves.map(({ id }) => byId.get(id)?.dest));
      const hasShortcut = usage.tokens.some(({ text }) => text === 'options');
      return (id: string): boolean => ids.has(byId.get(id)?.dest) || (hasShortcut && inShortcut.has(id));
    });
    const conflicts = new Set(
      pairs.filter(({ kind }) => kind === 'conflicts').map(({ id, other }) => `${id} ${other}`),
    );
    for (const { kind, id, other } of pairs) {
      const place = byId.get(id)?.source;
      if (!place) continue;
      matcher.countSteps(lines.length);
      if (id === other) {
        yield finding(place, `${id} names itself in [${kind}: ]. Name another argument.`);
      } else if (kind === 'requires' && (conflicts.has(`${id} ${other}`) || conflicts.has(`${other} ${id}`))) {
        yield finding(place, `${id} requires ${other} and conflicts with it, so it can never be used. Remove one tag.`);
      } else if (kind === 'requires' && lines.some((has) => has(id)) && !lines.some((has) => has(id) && has(other))) {
        yield finding(place, `${id} requires ${other}, but no usage line allows both. Add ${other} to its line.`);
      }
    }
  },
};
