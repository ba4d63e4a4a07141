import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { startBrowserHost } from '../../src/main/hosts/browser/server.ts';
import { catalogueEntries } from '../../src/main/policies/catalogue.ts';
import { createProject } from '../../src/main/projects/create.ts';
import { projectOfRequest } from '../../src/main/projects/from-request.ts';
import { checkRequest } from '../../src/main/requests/check.ts';
import type { NamedTrace } from '../../src/main/requests/request.ts';
import { Service } from '../../src/main/service/service.ts';
import { identifyTrace } from '../../src/main/traces/identify.ts';
import { DEFAULT_HIERARCHY } from '../../src/shared/hierarchy/hierarchy.ts';
import { expandHierarchy } from '../../src/shared/hierarchy/validate.ts';
import { Random } from '../../src/sim/random.ts';
import { launchBrowser } from '../../test/support/browser.ts';
import { figure, median, type Row, type Section } from '../section.ts';
import type { Workbench } from '../workbench.ts';

const MIXES = 100;
const POLICIES = 30;
const CORES = 4;
const PROGRAMS = 12;
const REFERENCES = 1500;
const RUNS = 5;

/** The view's cost depends on the number of results and not on their traces, so these are tiny. */
async function runProject(bench: Workbench): Promise<string> {
  const random = new Random(1);
  const traces: NamedTrace[] = [];
  for (let program = 1; program <= PROGRAMS; program++) {
    const path = join(bench.folder, `program${program}.txt`);
    const reference = (): string => `R 0x${(64 * (1 + random.below(60 * program))).toString(16)}\n`;
    writeFileSync(path, Array.from({ length: REFERENCES }, reference).join(''));
    traces.push({ ...(await identifyTrace(path)), name: `program${program}` });
  }
  const mix = (): NamedTrace[] => Array.from({ length: CORES }, () => traces[random.below(PROGRAMS)]);
  const plain = catalogueEntries().filter(({ needs }) => Object.keys(needs).length === 0);
  const folder = join(bench.folder, 'many-results');
  const request = {
    workloads: Array.from({ length: MIXES }, (_, at) => ({ name: `mix${at + 1}`, traces: mix() })),
    hierarchies: expandHierarchy('small', DEFAULT_HIERARCHY, { private: 'none', 'llc.size': '64KiB' }),
    policies: plain.slice(0, POLICIES).map(({ id }) => ({ id })),
  };
  await createProject(folder, projectOfRequest('Many results', folder, checkRequest(request)));
  bench.command(['run', folder, '--format', 'csv']);
  return folder;
}

/** Milliseconds from a statement in the page until `selector` matches and a frame has been painted. */
function timeInPage(page: Page, statement: string, selector: string): Promise<number> {
  return page.evaluate(`(async () => {
    const start = performance.now();
    ${statement};
    do await new Promise(requestAnimationFrame);
    while (!document.querySelector(${JSON.stringify(selector)}));
    await new Promise((resolve) => setTimeout(resolve));
    return performance.now() - start;
  })()`);
}

function find(selector: string, text: string): string {
  return `[...document.querySelectorAll('${selector}')].find((node) => node.textContent.trim() === '${text}')`;
}

function row(name: string, times: readonly number[], atMost: number): Row {
  return { name, value: median(times), unit: 'ms', atMost, detail: times.map(figure).join(', ') };
}

export const measure: Section = async (bench) => {
  const path = await runProject(bench);
  const service = new Service({ jobs: 1 });
  const host = await startBrowserHost(service);
  const browser = await launchBrowser();
  try {
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
    const opening = [];
    for (let run = 0; run < RUNS; run++) {
      // Each opening reads the database anew, in a page that has drawn nothing yet.
      await page.goto('about:blank');
      await service.call('projects.close');
      await service.call('projects.open', { path });
      await page.goto(`${host.url}#screen=experiments&item=comparison&view=setup`);
      await page.getByRole('tab', { name: 'Results' }).waitFor();
      opening.push(await timeInPage(page, `${find('[role=tab]', 'Results')}.click()`, 'canvas[width]'));
    }
    await page.getByText('Every result').click();
    await page.locator(`table[aria-rowcount="${MIXES * POLICIES + 1}"]`).waitFor();

    const [switching, sorting] = [[] as number[], [] as number[]];
    for (let run = 1; run <= RUNS; run++) {
      const choose = `const select = ${find('label', 'Baseline')}.control;
        select.selectedIndex = ${run};
        select.dispatchEvent(new Event('change', { bubbles: true }))`;
      switching.push(await timeInPage(page, choose, 'canvas'));
      sorting.push(await timeInPage(page, `${find('th button', 'Speedup')}.click()`, 'table'));
    }
    return [
      row(`opening the results of ${MIXES} mixes × ${POLICIES} policies`, opening, 700),
      row('a change of baseline', switching, 200),
      row('sorting the table of every result', sorting, 200),
    ];
  } finally {
    await browser.close();
    await host.close();
    await service.close();
  }
};
