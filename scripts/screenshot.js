// Makes the README's picture of the example's results, reached as a user reaches them, and the manual's strip of bars.
import { join } from 'node:path';
import { PACKAGE_FOLDER } from '../src/main/installation.ts';
import { paperProject } from '../test/support/paper-project.ts';
import { waybench } from '../test/support/runs.ts';
import { expect, Workbench } from '../test/support/workbench.ts';

const path = join(PACKAGE_FOLDER, 'docs', 'images', 'workbench.png');
const workbench = await Workbench.open({ width: 1440, height: 750, deviceScaleFactor: 1.5, jobs: 2 });
try {
  const { page } = workbench;
  await workbench.button(/^Open the example/).click();
  const state = page.getByRole('status', { name: 'State of the experiment' });
  await expect(state).toContainText('finished');
  await expect(page.getByRole('progressbar')).toHaveCount(0);
  // Reopened, it shows no run time, which would differ from one picture to the next.
  await workbench.restart();
  await workbench.button('Example').click();
  await expect(state).toContainText('up to date');
  await page.getByRole('table').first().waitFor();
  await page.mouse.move(0, 0);
  await page.screenshot({ path });
  console.log(`Wrote ${path}`);

  await paperProject(join(workbench.folder, 'paper'), 'programs');
  const strip = join(PACKAGE_FOLDER, 'docs', 'images', 'strip.png');
  for (const command of [
    ['style', 'paper', 'ship', '--ours'],
    [
      ...'figure paper --plot bars --percent --max 50 --values means --sort mpki --dpi 250 --out'.split(' '),
      strip,
    ],
  ]) {
    const { status, stderr } = waybench(workbench.folder, command);
    if (status !== 0) throw new Error(stderr);
  }
  console.log(`Wrote ${strip}`);
} finally {
  await workbench.close();
}
