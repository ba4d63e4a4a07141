<!-- @component One own policy: its source, beside its results. The address's `view` is a past version's hash. -->
<script lang="ts">
  import Ellipsis from '@lucide/svelte/icons/ellipsis';
  import History from '@lucide/svelte/icons/history';
  import Play from '@lucide/svelte/icons/play';
  import Plus from '@lucide/svelte/icons/plus';
  import { untrack } from 'svelte';
  import type { OwnPolicyStatus } from '../../shared/api/own-policies.ts';
  import { dependantsOf } from '../../shared/project/dependants.ts';
  import { storedId } from '../../shared/project/own-policies.ts';
  import type { RunFailure } from '../../shared/result.ts';
  import Button from '../design/Button.svelte';
  import { dialogs } from '../design/dialogs.svelte.ts';
  import Menu from '../design/Menu.svelte';
  import Page from '../design/Page.svelte';
  import { attempt } from '../design/toasts.svelte.ts';
  import { host } from '../host/index.ts';
  import { catalogue } from '../state/catalogue.svelte.ts';
  import { navigation } from '../state/navigation.svelte.ts';
  import { session } from '../state/session.svelte.ts';
  import { newOwnPolicy, removeOwnPolicy, renameOwnPolicy } from './actions.ts';
  import { Draft } from './draft.svelte.ts';
  import PastSource from './PastSource.svelte';
  import PolicyResults from './PolicyResults.svelte';
  import PresentSource from './PresentSource.svelte';
  import VersionsDialog from './VersionsDialog.svelte';
  import VersionSelect from './VersionSelect.svelte';

  let { policy }: { policy: OwnPolicyStatus } = $props();

  const { id } = untrack(() => policy);
  const draft = new Draft(
    session.folder,
    storedId(session.project.ownPolicies.find((policy) => policy.id === id) ?? { id }),
  );
  let chosen = $state<string>();
  let failures = $state.raw<readonly RunFailure[]>([]);
  let isSaving = $state(false);

  const { experiments } = $derived(session.project);
  const users = $derived(dependantsOf(session.project, 'ownPolicies', id).experiments);
  const experiment = $derived(
    experiments.find(({ id }) => id === chosen) ?? users.at(0) ?? experiments.at(0),
  );
  const runnable = $derived(users.find((user) => user === experiment && user.workloads.length > 0)?.id);
  const past = $derived(navigation.view === policy.hash ? undefined : navigation.view);
  const isEditable = $derived(!past && policy.state !== 'untrusted' && policy.state !== 'missing');
  const isOvertaken = $derived(!isSaving && draft.edit !== undefined && draft.edit.base !== policy.hash);
  const canAct = $derived(
    isEditable && !isOvertaken && (draft.edit !== undefined || (runnable && policy.state === 'ready')),
  );

  async function saveAndRun(): Promise<void> {
    if (!canAct || isSaving) return;
    const { edit } = draft;
    if (!edit)
      return void (await session.inTurn(() => host.call('experiments.run', { experiment: runnable! })));
    isSaving = true;
    try {
      const input = { id, source: edit.text, replaces: edit.base, experiment: runnable };
      const saved = await session.inTurn(() => host.call('ownPolicies.save', input));
      await catalogue.loadPolicies();
      // A new #include brings its file into the saved source.
      if (draft.edit?.text === edit.text) draft.discard();
      else draft.rebase(saved);
    } finally {
      isSaving = false;
    }
  }

  function onkeydown(event: KeyboardEvent): void {
    if (!(event.ctrlKey || event.metaKey) || event.key !== 's' || document.querySelector('dialog[open]'))
      return;
    event.preventDefault();
    void attempt(saveAndRun);
  }

  function restore(source: string): void {
    draft.discard();
    draft.change(source, policy);
    navigation.go('own-policies', id);
  }
</script>

<svelte:window {onkeydown} />

<Page title={id} detail={draft.edit ? `${policy.file} · not saved` : policy.file} flush>
  {#snippet menu()}
    <Menu
      variant="quiet"
      icon={Ellipsis}
      label="Actions for {id}"
      items={[
        { label: 'Rename…', action: () => renameOwnPolicy(id) },
        { label: 'Discard unsaved edits', disabled: !draft.edit, action: () => draft.discard() },
        { label: 'Remove from the project', danger: true, action: () => removeOwnPolicy(id, policy.file) },
      ]}
    />
  {/snippet}
  {#snippet actions()}
    <VersionSelect {policy} {past} />
    <Button
      icon={History}
      onclick={() =>
        dialogs.show(VersionsDialog, {
          id,
          experiment: users.find((user) => user === experiment),
          from: past,
        })}
    >
      Versions
    </Button>
    <Button icon={Plus} onclick={() => newOwnPolicy()}>New policy</Button>
    <Button
      variant="primary"
      icon={Play}
      title="Ctrl+S, or ⌘S"
      disabled={!canAct}
      onclick={() => attempt(saveAndRun)}
    >
      {!runnable ? 'Save' : draft.edit ? 'Save and run' : 'Run'}
    </Button>
  {/snippet}
  <div class="halves">
    <section aria-label="Source">
      {#if past}
        {#key past}<PastSource {policy} hash={past} onrestore={restore} />{/key}
      {:else}
        <PresentSource {policy} {draft} {failures} {isEditable} {isOvertaken} />
      {/if}
    </section>
    <PolicyResults
      {policy}
      {past}
      {experiment}
      isUsed={users.some((user) => user === experiment)}
      onexperiment={(id) => (chosen = id)}
      onfailures={(found) => (failures = found)}
    />
  </div>
</Page>

<style>
  .halves {
    display: grid;
    flex: 1;
    grid-template: minmax(0, 1fr) / minmax(0, 1fr) minmax(320px, 38%);
    min-height: 0;
  }

  section {
    display: flex;
    flex-direction: column;
    border-right: 1px solid var(--border);
    background: var(--surface);
  }

  section > :global(.notice) {
    margin: var(--space-2);
  }
</style>
