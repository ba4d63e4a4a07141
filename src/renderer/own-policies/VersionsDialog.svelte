<!-- @component Names an own policy's versions, plots them together, and compares any two as text. -->
<script lang="ts">
  import type { PastVersion } from '../../shared/api/own-policies.ts';
  import { shortHash, versionId } from '../../shared/own-policy.ts';
  import type { Experiment } from '../../shared/project/schema.ts';
  import Badge from '../design/Badge.svelte';
  import Button from '../design/Button.svelte';
  import Checkbox from '../design/Checkbox.svelte';
  import Dialog from '../design/Dialog.svelte';
  import Panel from '../design/Panel.svelte';
  import TextField from '../design/TextField.svelte';
  import { attempt } from '../design/toasts.svelte.ts';
  import { Query } from '../state/query.svelte.ts';
  import { session } from '../state/session.svelte.ts';
  import { whenText } from '../words.ts';
  import { nameOfVersion, nameVersion, plotVersion } from './actions.ts';
  import VersionDiff from './VersionDiff.svelte';

  interface Props {
    id: string;
    /** The one in which versions are plotted. */
    experiment?: Experiment;
    /** The hash to compare from. */
    from?: string;
    onclose: () => void;
  }

  let { id, experiment, from, onclose }: Props = $props();

  const history = new Query('ownPolicies.history', () => ({ id }));
  const sets = $derived(session.project.policySets.filter(({ id }) => experiment?.policySets.includes(id)));

  function isPlotted({ hash }: PastVersion): boolean {
    const name = nameOfVersion(id, hash);
    return (
      name !== undefined &&
      sets.some(({ policies }) => policies.some((choice) => choice.id === versionId(id, name)))
    );
  }
</script>

<Dialog title="Versions of {id}" size="large" {onclose}>
  <div class="stack loose">
    {#if history.value?.length === 0}
      <p class="muted">A version is kept once it has a result. Run an experiment that has {id}.</p>
    {:else if history.value}
      <Panel flush>
        <div class="list">
          <table class="table">
            <thead>
              <tr>
                <th scope="col">Version</th>
                <th scope="col">First run</th>
                <th scope="col">Name</th>
                {#if experiment}<th scope="col">Plot in {experiment.name}</th>{/if}
              </tr>
            </thead>
            <tbody>
              {#each history.value as version (version.hash)}
                {@const short = shortHash(version.hash)}
                <tr>
                  <th scope="row">
                    <div class="row">
                      <code>{short}</code>{#if version.isCurrent}<Badge tone="accent">The file</Badge>{/if}
                    </div>
                  </th>
                  <td>{whenText(version.firstRunAt)}</td>
                  <td>
                    <TextField
                      label="Name of version {short}"
                      layout="bare"
                      placeholder="Such as v1"
                      value={nameOfVersion(id, version.hash) ?? ''}
                      oncommit={(name) => nameVersion(id, version.hash, name.trim())}
                    />
                  </td>
                  {#if experiment}
                    <td>
                      <Checkbox
                        label="Plot version {short}"
                        hideLabel
                        checked={isPlotted(version)}
                        onchange={(isOn) => attempt(() => plotVersion(id, version, sets, isOn))}
                      />
                    </td>
                  {/if}
                </tr>
              {/each}
            </tbody>
          </table>
        </div>
      </Panel>
      <VersionDiff {id} versions={history.value} {from} />
    {/if}
  </div>
  {#snippet footer()}
    <span class="grow muted small">
      A named version is a policy of its own, such as {versionId(id, 'v1')}, which any policy set can hold.
    </span>
    <Button onclick={() => onclose()}>Done</Button>
  {/snippet}
</Dialog>

<style>
  .list {
    max-height: 26vh;
    overflow: auto;
  }
</style>
