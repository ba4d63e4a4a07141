import { Comparison } from '../../shared/analysis/comparison.ts';
import type { Chart } from '../../shared/figures/chart.ts';
import { counterCharts } from '../../shared/figures/charts/timeline.ts';
import { withVariants } from '../../shared/figures/palette.ts';
import type { ExplanationPanel, RunTopic, TraceTopic } from '../../shared/figures/topics.ts';
import { at, InputError } from '../../shared/input-error.ts';
import { readSetting } from '../../shared/setting.ts';
import { deadLineCharts, liveLineChart } from './charts/lines.ts';
import { DEFAULT_PCS, missCostChart, pcChart } from './charts/misses.ts';
import { predictionChart, setDistanceChart } from './charts/next-uses.ts';
import type { Setting, Side } from './charts/parts.ts';
import { occupancyCharts, timelineCharts } from './charts/time.ts';
import { missCurveChart, reuseHistogram } from './charts/trace.ts';
import { victimCharts } from './charts/victims.ts';
import { checkTopic } from './compute.ts';
import { explainedResult, runKey, runSubjects, sliceOf, type RunSubject } from './run-subject.ts';
import { TraceSubject } from './trace-subject.ts';
import type { FigureSource } from './source.ts';

type Labels = Readonly<Record<string, string>>;
type Explainer = (panel: ExplanationPanel, source: FigureSource, labels: Labels) => Chart[];

const MOST_PCS_SHOWN = 1000;
const GPU_CALLS_NOTE =
  'On a GPU, the calls are those in the L1s for a policy that acts there, and otherwise those in the L2.';
const GPU_NOTE = 'On a GPU, lines and misses are those of the shared L2, for all compute units together.';

/** By topic. One panel may give several charts. */
const EXPLAINERS: Record<RunTopic | TraceTopic, Explainer> = {
  timeline: ofRuns((subject) => subject.timeline(), timelineCharts),
  occupancy: ofRuns((subject) => subject.stored(), occupancyCharts),
  counters,
  'dead-lines': ofRuns((subject) => subject.stored(), deadLineCharts),
  'live-lines': ofRuns((subject) => subject.stored()?.nextUses && subject.stored(), liveLineChart),
  predictions: ofRuns(
    (subject) => subject.stored()?.l1NextUses ?? subject.stored()?.nextUses,
    predictionChart,
  ),
  'set-distance': ofRuns((subject) => subject.stored()?.nextUses, setDistanceChart),
  'l2-victims': ofRuns(
    (subject) => subject.stored()?.nextUses && (subject.stored()?.victimBins ?? []),
    victimCharts,
  ),
  'miss-cost': ofRuns((subject) => subject.stored(), missCostChart),
  pcs: ofRuns(
    (subject) => {
      const blind = subject.run.seats.find(({ traits }) => !traits.pcs);
      if (blind)
        throw new InputError(
          'topic-unsuitable',
          `${blind.name} has no PCs, so its misses cannot be told apart by them`,
          { topic: 'pcs', trace: blind.name },
        );
      return subject.stored();
    },
    (sides, setting, { options }) => {
      const range = { kind: 'integer', default: DEFAULT_PCS, min: 1, max: MOST_PCS_SHOWN } as const;
      const count = at('top', () => readSetting(range, options?.top ?? DEFAULT_PCS));
      return pcChart(sides, setting, Number(count));
    },
  ),
  'reuse-distance': ofTrace(reuseHistogram),
  'miss-curve': ofTrace(missCurveChart),
};

/** From what is stored: `computeSubjects` stores it. */
export function explanationCharts(
  panel: ExplanationPanel,
  source: FigureSource,
  labels: Labels = {},
): Chart[] {
  checkTopic(panel.topic);
  const charts = EXPLAINERS[panel.topic as RunTopic | TraceTopic](panel, source, labels);
  if (!panel.title) return charts;
  return charts.map((chart) => ({
    ...chart,
    title: panel.title + (charts.length > 1 ? `: ${chart.title}` : ''),
  }));
}

function counters(panel: ExplanationPanel, source: FigureSource): Chart[] {
  const result = explainedResult(panel, source);
  const timeline = source.timeline(runKey(result, sliceOf(panel, result)));
  const charts = timeline ? counterCharts(timeline) : [];
  if (charts.length === 0)
    throw new InputError('topic-unsuitable', `${panel.policy} has no counters on ${panel.workload}`, {
      topic: 'counters',
      policy: panel.policy,
      workload: panel.workload,
    });
  return charts;
}

function ofRuns<Seen>(
  read: (subject: RunSubject) => Seen | undefined,
  draw: (sides: Side<Seen>[], setting: Setting, panel: ExplanationPanel) => Chart | Chart[],
): Explainer {
  return (panel, source, labels) => {
    const subjects = runSubjects(panel, source);
    const { naming, allContenders, styleOf } = new Comparison(source.results, { ...source, labels });
    const [{ run, result }] = subjects;
    const { hierarchy, slices } = result!.setup;
    const placeOf = (policy: string): number => {
      const place = allContenders.findIndex(({ sample }) => sample.policy === policy);
      return place < 0 ? allContenders.length : place;
    };
    const identities = withVariants(
      subjects.map(({ policy, result }) => {
        const title = source.catalogue.find(({ id }) => id === policy)?.title ?? policy;
        return {
          key: policy,
          label: result ? naming.policyLabel(result) : naming.shown(title),
          style: styleOf(policy),
        };
      }),
    );
    const sides = subjects.map((subject, at) => ({
      identity: identities[at],
      seen: computed(read(subject)),
    }));
    const setting = {
      workload: naming.shown(slices ? run.seats[0].name : panel.workload),
      programs: run.seats.map(({ name }) => naming.shown(name)),
      sharedAddressSpace: run.spec.sharedAddressSpace,
      frequencyGhz: hierarchy.core.frequencyGhz,
      llcLines: hierarchy.llc.size / hierarchy.lineSize,
    };
    // In the legend's order.
    const charts = [
      draw(
        sides.toSorted((a, b) => placeOf(a.identity.key) - placeOf(b.identity.key)),
        setting,
        panel,
      ),
    ].flat();
    const notes = [
      ...subjects.flatMap(({ isOutdated }, at) =>
        isOutdated ? `${identities[at].label}: this is of an older engine or version of the policy.` : [],
      ),
      ...(hierarchy.warnings ?? []),
      ...(hierarchy.processor === 'gpu' ? [panel.topic === 'predictions' ? GPU_CALLS_NOTE : GPU_NOTE] : []),
    ];
    return charts.map((chart) => ({ ...chart, notes: [...chart.notes, ...notes] }));
  };
}

function ofTrace(draw: typeof reuseHistogram | typeof missCurveChart): Explainer {
  return (panel, { scope }, labels) => {
    const subject = new TraceSubject(panel, scope);
    const name = Object.hasOwn(labels, panel.workload) ? labels[panel.workload] : panel.workload;
    return [draw(name, computed(subject.stored()), subject.hierarchy)];
  };
}

function computed<Seen>(seen: Seen | undefined): Seen {
  if (seen === undefined)
    throw new InputError('explanation-missing', 'its explanation has not been computed yet');
  return seen;
}
