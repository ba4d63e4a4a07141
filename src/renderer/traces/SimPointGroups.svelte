<script lang="ts">
  import Ellipsis from '@lucide/svelte/icons/ellipsis';
  import Badge from '../design/Badge.svelte';
  import { dialogs } from '../design/dialogs.svelte.ts';
  import Menu from '../design/Menu.svelte';
  import Panel from '../design/Panel.svelte';
  import { removeItems } from '../state/items.ts';
  import { session } from '../state/session.svelte.ts';
  import { suiteOf, workloadName } from '../state/workloads.svelte.ts';
  import SimPointDialog from './SimPointDialog.svelte';
  import SuiteDialog from './SuiteDialog.svelte';
</script>

<Panel title="SimPoint groups" detail="Each gives one weighted result" flush>
  <table class="table">
    <tbody>
      {#each session.project.simPointGroups as group (group.id)}
        {@const edit = () => dialogs.show(SimPointDialog, { group })}
        {@const items = [
          { label: 'Edit…', action: edit },
          { label: 'Suite…', action: () => dialogs.show(SuiteDialog, { workloads: [group.id] }) },
          { label: 'Remove', danger: true, action: () => removeItems('simPointGroups', [group]) },
        ]}
        <tr>
          <th scope="row" class="shrink">
            <div class="row loose">
              <button type="button" class="link name truncate" onclick={edit}>{group.name}</button>
              {#if suiteOf(group.id)}<Badge>{suiteOf(group.id)}</Badge>{/if}
              <span class="grow muted truncate">
                {group.slices.map(({ trace, weight }) => `${workloadName(trace)} × ${weight}`).join(', ')}
              </span>
            </div>
          </th>
          <td class="actions">
            <Menu {items} variant="quiet" icon={Ellipsis} label="Actions for {group.name}" />
          </td>
        </tr>
      {/each}
    </tbody>
  </table>
</Panel>
