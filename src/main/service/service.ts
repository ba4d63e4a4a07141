import { METHODS, type Api, type Events, type MethodName } from '../../shared/api/contract.ts';
import { errorReply, EventHub, type Reply } from '../../shared/api/messages.ts';
import { InputError, isInputError } from '../../shared/input-error.ts';
import { parseWith } from '../../shared/parse.ts';
import { Runner, type RunnerOptions } from '../runs/runner.ts';
import { createHandlers } from './handlers/index.ts';
import { Workspace } from './workspace.ts';

/** The workbench without its window. Each host passes messages to `answer`, and forwards `events`. */
export class Service implements Api {
  readonly events = new EventHub();
  readonly on = this.events.on;
  readonly workspace: Workspace;
  private readonly handlers: ReturnType<typeof createHandlers>;
  /** A host can open a project before its page exists. The page's first question gets these repeated. */
  private unheard: Events['app.notice'][] | undefined = [];

  constructor(options: RunnerOptions = {}) {
    this.workspace = new Workspace(this.events, new Runner(options));
    this.handlers = createHandlers(this.workspace);
    this.on('app.notice', (notice) => this.unheard?.push(notice));
  }

  readonly call: Api['call'] = (name, ...[input]) => this.dispatch(name, input) as Promise<never>;

  /** Takes a message that nothing has checked yet, and never rejects. */
  async answer(name: unknown, input: unknown): Promise<Reply> {
    if (name === 'projects.current') this.repeatNotices();
    try {
      return { value: await this.dispatch(name, input) };
    } catch (error) {
      if (!isInputError(error)) console.error(error);
      return errorReply(error);
    }
  }

  /** Copies a file that a browser sends into the open project's folder, and returns its path for `traces.add`. */
  async upload(name: string, content: AsyncIterable<Uint8Array>): Promise<string> {
    return this.workspace.open.uploads.receive(name, content);
  }

  /** Stops all work. Finished results are stored. */
  async close(): Promise<void> {
    await this.workspace.closeProject({ abandonUnsaved: true });
    await this.workspace.runner.close();
  }

  private repeatNotices(): void {
    const notices = this.unheard ?? [];
    this.unheard = undefined;
    for (const notice of notices) this.events.emit('app.notice', notice);
  }

  private async dispatch(name: unknown, input: unknown): Promise<unknown> {
    if (!isMethodName(name))
      throw new InputError('unknown-method', `the service has no method ${JSON.stringify(name)}`, {
        method: name,
      });
    return this.handlers[name](parseWith(METHODS[name].input, input ?? {}) as never);
  }
}

function isMethodName(name: unknown): name is MethodName {
  return typeof name === 'string' && Object.hasOwn(METHODS, name);
}
