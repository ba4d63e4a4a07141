<script lang="ts">
  import ArrowLeft from '@lucide/svelte/icons/arrow-left';
  import Play from '@lucide/svelte/icons/play';
  import { citationText } from '../../shared/catalogue.ts';
  import { policyText } from '../../shared/policy-choice.ts';
  import { applyStudy, type StudyChoices } from '../../shared/studies/apply.ts';
  import type { Study } from '../../shared/studies/schema.ts';
  import { machineText, variantTexts } from '../../shared/studies/text.ts';
  import Button from '../design/Button.svelte';
  import Page from '../design/Page.svelte';
  import Panel from '../design/Panel.svelte';
  import { attempt } from '../design/toasts.svelte.ts';
  import { focusRefusedField } from '../experiments/actions.ts';
  import { host } from '../host/index.ts';
  import { activity, isActive } from '../state/activity.svelte.ts';
  import { navigation } from '../state/navigation.svelte.ts';
  import { Query } from '../state/query.svelte.ts';
  import { session } from '../state/session.svelte.ts';
  import StudyHeadlines from './StudyHeadlines.svelte';
  import StudySetup from './StudySetup.svelte';

  let { study }: { study: Study } = $props();

  const fits = new Query(
    'studies.fit',
    () => ({ study: study.id }),
    () => [session.revision, Object.values(activity.traces.traces).map(({ state }) => state)],
  );
  let unticked = $state.raw<readonly string[]>([]);
  let settings = $state.raw<Omit<StudyChoices, 'programs'>>({});
  let lastRun = $state<string>();
  const programs = $derived(
    (fits.value ?? []).filter(({ id, refusal }) => !refusal && !unticked.includes(id)).map(({ id }) => id),
  );
  const experiments = $derived(session.project.experiments.filter((other) => other.study === study.id));
  const experiment = $derived(experiments.find(({ id }) => id === lastRun) ?? experiments.at(-1));

  async function run(): Promise<void> {
    if (await focusRefusedField()) return;
    const { changes, experiment } = applyStudy(session.project, study, { ...settings, programs });
    if (changes.length > 0) await session.edit('Add a study', changes);
    lastRun = experiment;
    if (!isActive(activity.runOf(experiment)))
      await session.inTurn(() => host.call('experiments.run', { experiment }));
  }
</script>

<Page title={study.title} detail={machineText(study)}>
  {#snippet actions()}
    <Button icon={ArrowLeft} onclick={() => navigation.go('studies', 'all')}>All studies</Button>
    <Button variant="primary" icon={Play} disabled={programs.length === 0} onclick={() => attempt(run)}>
      Run study
    </Button>
  {/snippet}
  <StudyHeadlines {study} {experiment} />
  <div class="columns">
    {#if fits.value}<StudySetup {study} fits={fits.value} bind:unticked bind:settings />{/if}
    <Panel title="The paper">
      <div class="stack">
        <p>{citationText(study.citation)} {study.source}</p>
        <dl class="facts">
          <dt>Baseline</dt>
          <dd>{study.baseline}</dd>
          <dt>Policies</dt>
          <dd>
            {study.policies
              .slice(1)
              .map((policy) => policyText(policy))
              .join(', ')}
          </dd>
          {#each variantTexts(study) as variant (variant)}
            <dt>Variant</dt>
            <dd>{variant}</dd>
          {/each}
        </dl>
        <strong>Where this study departs from it</strong>
        <ul class="bullets">
          {#each study.differences as difference (difference)}<li>{difference}</li>{/each}
        </ul>
      </div>
    </Panel>
  </div>
</Page>

<style>
  .columns {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(340px, 1fr));
    gap: var(--space-3);
    align-items: start;
  }
</style>
