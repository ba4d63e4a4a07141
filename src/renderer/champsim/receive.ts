import type { FoundOutput } from '../../shared/api/champsim.ts';
import { dialogs } from '../design/dialogs.svelte.ts';
import { toasts } from '../design/toasts.svelte.ts';
import { choosePaths } from '../files/choose.ts';
import { host } from '../host/index.ts';
import { catalogue } from '../state/catalogue.svelte.ts';
import { navigation } from '../state/navigation.svelte.ts';
import ImportResultsDialog from './ImportResultsDialog.svelte';

const MOST_ERRORS = 3;

/** Takes the C++ policies and ChampSim's outputs among some files and folders, and returns the rest. */
export async function receiveChampSim(paths: string[], experiment?: string): Promise<readonly string[]> {
  const { policies, outputs, errors, rest } = await host.call('champSim.receive', { paths });
  const more = errors.length > MOST_ERRORS ? [`${errors.length - MOST_ERRORS} more could not be read.`] : [];
  for (const message of [...errors.slice(0, MOST_ERRORS), ...more]) toasts.show({ message, tone: 'danger' });
  if (policies.length > 0) {
    await catalogue.loadPolicies();
    navigation.go('own-policies', policies[0]);
  }
  if (outputs.length > 0)
    void dialogs.show<void, { outputs: readonly FoundOutput[]; experiment?: string }>(ImportResultsDialog, {
      outputs,
      experiment,
    });
  return rest;
}

export async function chooseFromChampSim(title: string, experiment?: string): Promise<void> {
  const paths = await choosePaths({ title, pick: 'files' });
  const rest = paths.length > 0 ? await receiveChampSim(paths, experiment) : [];
  if (rest.length > 0)
    toasts.show({
      message: `${rest[0]} is neither a C++ policy nor an output of ChampSim's.`,
      tone: 'warning',
    });
}
