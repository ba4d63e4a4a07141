import type { Handlers } from '../../../shared/api/method.ts';
import type { storeApi, StoreUsage } from '../../../shared/api/store.ts';
import { InputError } from '../../../shared/input-error.ts';
import { traceId } from '../../traces/identity.ts';
import { setStoreLimit } from '../../traces/limit.ts';
import { clearStore, storeUsage } from '../../traces/usage.ts';
import type { Workspace } from '../workspace.ts';

export function storeHandlers(workspace: Workspace): Handlers<typeof storeApi> {
  async function usage(): Promise<StoreUsage> {
    const { folder, totalBytes, limitBytes, traces } = await storeUsage();
    const names = new Map(workspace.current?.project.traces.map((trace) => [traceId(trace), trace.name]));
    const entries = traces.map(({ id, name, sizeBytes, onlyCopy }) => ({
      ...{ id, name: names.get(id) ?? name, sizeBytes, onlyCopy },
      inProject: names.has(id),
    }));
    return { folder, totalBytes, limitBytes, traces: entries };
  }

  return {
    'store.usage': usage,
    'store.limit': ({ limitBytes }) => setStoreLimit(limitBytes).then(usage),
    'store.clear': async (clearing) => {
      if (workspace.current?.runs.isBusy) {
        throw new InputError(
          'store-busy',
          'An experiment is using the store. Cancel it, or wait for it to finish.',
        );
      }
      await clearStore(clearing);
      workspace.current?.survey.reread();
      return usage();
    },
  };
}
