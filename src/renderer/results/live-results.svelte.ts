import type { ExperimentResults } from '../../shared/api/results.ts';
import { watchResults } from '../../shared/api/watch-results.ts';
import { host } from '../host/index.ts';
import { errorText } from '../remedies.ts';

/** An experiment's results, kept current for as long as the component that makes it lives. */
export class LiveResults {
  data = $state.raw<ExperimentResults>();
  error = $state<string>();

  constructor(experimentId: () => string | undefined) {
    const id = $derived(experimentId());
    const show = (data?: ExperimentResults, error?: string): void => {
      this.data = data;
      this.error = error;
    };
    $effect(() => {
      show();
      if (id !== undefined) return watchResults(host, id, show, (error) => show(undefined, errorText(error)));
    });
  }
}
