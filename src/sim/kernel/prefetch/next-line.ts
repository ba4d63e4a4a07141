import { HERE, Prefetcher } from './prefetcher';

/** Proposes the lines that follow each reference. */
export class NextLinePrefetcher extends Prefetcher {
  constructor(
    private readonly degree: i32,
    crossesPages: bool,
  ) {
    super(crossesPages);
  }

  protected learn(line: u64, _pc: u64): void {
    this.proposeRun(line, 1, this.degree, HERE);
  }
}
