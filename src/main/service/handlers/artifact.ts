import type { artifactApi } from '../../../shared/api/artifact.ts';
import type { Handlers } from '../../../shared/api/method.ts';
import { freeFolder } from '../../projects/create.ts';
import type { Workspace } from '../workspace.ts';

export function artifactHandlers(workspace: Workspace): Handlers<typeof artifactApi> {
  return {
    'artifact.write': async ({ name, parent }) => {
      const { writeArtifact } = await import('../../artifact/write.ts');
      const { folder, project } = workspace.open;
      const out = freeFolder(parent, name);
      return { folder: out, warnings: (await writeArtifact({ folder, project }, out)).warnings };
    },
  };
}
