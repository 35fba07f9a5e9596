import cispr from '#resources/limits/cispr.json' with { type: 'json' };
import europe from '#resources/limits/europe.json' with { type: 'json' };
import fcc from '#resources/limits/fcc.json' with { type: 'json' };
import national from '#resources/limits/national.json' with { type: 'json' };
import { InputError, type Path } from '#shared/errors.ts';
import type { RuleSummary } from '#shared/results/limits.ts';
import type { LimitLine } from '#shared/study/limit-lines.ts';
import { ruleDataSchema, type Rule } from './rule.ts';

const DATA = [...fcc, ...cispr, ...europe, ...national].map((data) => ruleDataSchema.parse(data));

const BUILT_IN = DATA.map(({ general, ...data }): Rule => {
  const source = DATA.find(({ id }) => id === general) ?? data;
  if (!source.rows) throw new Error(`The rule ${data.id} has no limits.`);
  return {
    ...data,
    name: data.verification === 'unverified' ? `${data.name} (unverified)` : data.name,
    rows: source.rows,
    generalClause: source.clause,
  };
});

function ruleFromLine({ id, name, source, distanceM, segments }: LimitLine): Rule {
  return {
    id,
    name,
    clause: source || name,
    generalClause: source || name,
    edition: 'Own limit line',
    verification: 'user',
    verificationNote: 'The application has not checked these figures.',
    extrapolation: 'inverse-distance',
    pulseAveraging: true,
    scan: 'rows',
    conditions: [],
    rows: segments.map(({ limitDbuvPerM, endDbuvPerM, ...range }) => ({
      ...range,
      level: endDbuvPerM === undefined ? limitDbuvPerM : [limitDbuvPerM, endDbuvPerM],
      unit: 'dBµV/m',
      distanceM,
    })),
  };
}

/** The built-in rules, then the user's limit lines. */
export function allRules(limitLines: readonly LimitLine[] = []): Rule[] {
  const clash = limitLines.findIndex((line) => BUILT_IN.some(({ id }) => id === line.id));
  if (clash >= 0)
    throw new InputError([{ path: ['limitLines', clash, 'id'], message: 'is that of a built-in rule' }]);
  return [...BUILT_IN, ...limitLines.map(ruleFromLine)];
}

/** The rule with this id, or an InputError at `path`, the study field that named it. */
export function findRule(id: string, limitLines: readonly LimitLine[] = [], path?: Path): Rule {
  const rules = allRules(limitLines);
  const rule = rules.find((candidate) => candidate.id === id);
  if (rule) return rule;
  const message = `must be one of ${rules.map((known) => known.id).join(', ')}, not "${id}"`;
  throw new InputError(path ? [{ path, message }] : `The rule ${message}`);
}

export function summariseRule(rule: Rule): RuleSummary {
  const { id, name, clause, edition, verification, verificationNote } = rule;
  const needsFundamental = rule.carrier?.window !== undefined;
  return { id, name, clause, edition, verification, verificationNote, needsFundamental };
}

/** What must be said wherever one of the rule's figures is shown. */
export function verificationWarnings({ name, verification, verificationNote }: Rule): string[] {
  return verification === 'unverified'
    ? [`${name}: ${verificationNote} Check the limits before you rely on them.`]
    : [];
}
