import { untrack } from 'svelte';
import type { Input, MethodName, Output } from '../../shared/api/contract.ts';
import { host } from '../host/index.ts';
import { errorText } from '../remedies.ts';

/**
 * A call whose answer follows its input, for as long as the component that makes it lives. It is made again when
 * the JSON of `input` or of `dependsOn` changes, one call at a time. The last answer stays until the next arrives.
 */
export class Query<Name extends MethodName> {
  value = $state.raw<Output<Name>>();
  error = $state<string>();
  /** The input that `value` answers. */
  answered = $state.raw<Input<Name>>();
  private readonly name: Name;
  private readonly input: () => Input<Name>;
  private isDue = false;
  private isFetching = false;

  constructor(name: Name, input: () => Input<Name>, dependsOn?: () => unknown) {
    this.name = name;
    this.input = input;
    const key = $derived(JSON.stringify([input(), dependsOn?.()]));
    $effect(() => {
      if (key) untrack(() => void this.refresh());
      return () => (this.isDue = false);
    });
  }

  async refresh(): Promise<void> {
    this.isDue = true;
    if (this.isFetching) return;
    this.isFetching = true;
    while (this.isDue) {
      this.isDue = false;
      const input = this.input();
      try {
        this.value = await host.call(this.name, ...([input] as never));
        this.answered = input;
        this.error = undefined;
      } catch (error) {
        this.value = undefined;
        this.error = errorText(error);
      }
    }
    this.isFetching = false;
  }
}
