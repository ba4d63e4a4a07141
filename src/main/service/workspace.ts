import type { EventHub } from '../../shared/api/messages.ts';
import type { ProjectState } from '../../shared/api/projects.ts';
import { InputError } from '../../shared/input-error.ts';
import { projectFolder } from '../projects/location.ts';
import type { Runner } from '../runs/runner.ts';
import { OpenProject } from './open-project.ts';

/** What handlers work with: the workers, the events and the one open project. */
export class Workspace {
  readonly events: EventHub;
  readonly runner: Runner;
  current: OpenProject | undefined;

  constructor(events: EventHub, runner: Runner) {
    this.events = events;
    this.runner = runner;
  }

  /** The open project, for a call that needs one. */
  get open(): OpenProject {
    if (!this.current) throw new InputError('no-project-open', 'no project is open');
    return this.current;
  }

  /** A project that cannot be opened leaves the current one as it is. */
  async openProject(path: string, { abandonUnsaved = false } = {}): Promise<ProjectState> {
    const folder = projectFolder(path);
    if (this.current?.folder === folder) return this.current.state();
    if (!abandonUnsaved) this.checkNothingIsLost();
    const next = new OpenProject(folder, this.events, this.runner);
    const closed = this.current?.close();
    this.current = next;
    next.start();
    await closed;
    return next.state();
  }

  async closeProject({ abandonUnsaved = false } = {}): Promise<void> {
    if (!abandonUnsaved) this.checkNothingIsLost();
    const closed = this.current?.close();
    this.current = undefined;
    if (closed) this.events.emit('projects.changed', null);
    await closed;
  }

  /** Throws an InputError if closing the project would lose edits. */
  checkNothingIsLost(): void {
    this.current?.refresh();
    if (!this.current?.document.isAtRisk) return;
    throw new InputError(
      'project-not-saved',
      `The latest edits could not be saved (${this.current.document.problem?.message}). ` +
        'Mend that, or duplicate the project to another disk.',
    );
  }
}
