import type { View } from '../../shared/figures/view.ts';
import { attempt } from '../design/toasts.svelte.ts';
import { host } from '../host/index.ts';
import { session } from '../state/session.svelte.ts';

/** How the user last left an experiment's results, for as long as the component that makes it lives. */
export class ViewSettings {
  private loaded = $state.raw<{ experiment: string; view: View }>();
  private readonly experiment: () => string;

  constructor(experimentId: () => string) {
    const id = $derived(experimentId());
    this.experiment = () => id;
    $effect(() => {
      const experiment = id;
      // In turn, so that it cannot overtake the last change.
      void session
        .inTurn(() => host.call('results.view', { experiment }))
        .catch((): View => ({}))
        .then((view) => (this.loaded = { experiment, view }));
    });
  }

  get isLoaded(): boolean {
    return this.loaded?.experiment === this.experiment();
  }

  get view(): View {
    return this.loaded?.view ?? {};
  }

  change(fields: View): void {
    const kept = (this.loaded = { experiment: this.loaded!.experiment, view: { ...this.view, ...fields } });
    void attempt(() => session.inTurn(() => host.call('results.keepView', kept)));
  }
}
