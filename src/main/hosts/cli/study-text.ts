import { citationText } from '../../../shared/catalogue.ts';
import { policyText } from '../../../shared/policy-choice.ts';
import { reportStudy, type StudyReport } from '../../../shared/studies/report.ts';
import type { Study } from '../../../shared/studies/schema.ts';
import {
  headlineText,
  machineText,
  MEAN_ASSUMED,
  variantTexts,
  workloadsDiffer,
} from '../../../shared/studies/text.ts';
import { tableText, wrap, type Column } from './terminal.ts';

export function studiesTable(studies: readonly Study[]): string {
  const columns = ['study', 'title', 'year', 'machine'].map((heading) => ({ heading }));
  const rows = studies.map((study) => [
    study.id,
    study.title,
    String(study.citation.year),
    machineText(study),
  ]);
  return `${tableText(columns, rows)}\n"waybench study ID" describes one, and "waybench study ID TRACE…" runs it.`;
}

/** Without a report, it describes the study before any run. */
export function studyText(study: Study, report?: StudyReport): string {
  const { headlines } = report ?? reportStudy(study, []);
  const right = (heading: string): Column => ({ heading, align: 'right' });
  const columns = [
    ...['policy', 'measure', 'taken as'].map((heading) => ({ heading })),
    ...['published', ...(report ? ['measured', '95% interval', 'workloads'] : [])].map(right),
    { heading: 'published in' },
  ];
  const rows = headlines.map((row) => {
    const { subject, measure, mean, published, measured, interval, workloads } = headlineText(row, study);
    return [subject, measure, mean, published, ...(report ? [measured, interval, workloads] : []), row.where];
  });
  const about = [
    study.title,
    citationText(study.citation),
    study.source ?? [],
    `Machine: ${machineText(study)}. Policies: ${study.policies.map((policy) => policyText(policy)).join(', ')}.`,
    variantTexts(study).map((text) => `Variant: ${text}.`),
  ];
  const footnote = headlines.some(({ meanAssumed }) => meanAssumed) ? `\n${MEAN_ASSUMED}` : '';
  const differences = study.differences.map((text) => `- ${wrap(text, '  ').trimStart()}`);
  return [
    about
      .flat()
      .map((text) => wrap(text))
      .join('\n'),
    tableText(columns, rows).trimEnd() + footnote,
    wrap(workloadsDiffer(study)),
    ['Where this study departs from the paper:', ...differences].join('\n'),
  ].join('\n\n');
}
