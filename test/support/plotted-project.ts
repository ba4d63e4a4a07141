import { join } from 'node:path';
import { createProject } from '../../src/main/projects/create.ts';
import { projectOfRequest } from '../../src/main/projects/from-request.ts';
import { checkRequest } from '../../src/main/requests/check.ts';
import { expect, type Workbench } from './workbench.ts';

/** Makes a project of the request, runs it, and shows its results. */
export async function showResults(workbench: Workbench, name, request) {
  const path = join(workbench.folder, name);
  await createProject(
    path,
    projectOfRequest(name, path, checkRequest({ window: { warmup: 0 }, ...request })),
  );
  const { service, page } = workbench;
  await service.call('projects.open', { path });
  await service.call('experiments.run', { experiment: 'comparison' });
  await expect.poll(async () => (await service.call('experiments.statuses'))[0].state).toBe('finished');
  await workbench.go('Experiments', 'Comparison');
  await page.getByRole('tab', { name: 'Results' }).click();
  await page.getByRole('table', { name: 'Means by policy' }).waitFor();
  return path;
}
