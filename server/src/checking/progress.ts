import type { Connection, WorkDoneProgressServerReporter } from 'vscode-languageserver';
import type { Scheduler } from './scheduler.js';

/** Shows one progress bar while verdicts are outstanding. Cancelling it stops the solver. */
export function showProgress(connection: Connection, scheduler: Scheduler): void {
  let bar: Bar | undefined;
  scheduler.onChange((what) => {
    if (what !== 'verdicts') return;
    if (scheduler.undecided > 0) (bar ??= new Bar(connection, scheduler)).count();
    else {
      bar?.end();
      bar = undefined;
    }
  });
}

/** Also the wait before the bar appears, so that quick checks do not flicker. */
const REPORT_INTERVAL_MS = 150;

class Bar {
  private readonly timer = setInterval(() => void this.report(), REPORT_INTERVAL_MS);
  private reporter: Promise<WorkDoneProgressServerReporter> | undefined;
  private undecided = 0;
  private done = 0;
  private reported = '';

  constructor(
    private readonly connection: Connection,
    private readonly scheduler: Scheduler,
  ) {}

  count(): void {
    this.done += Math.max(0, this.undecided - this.scheduler.undecided);
    this.undecided = this.scheduler.undecided;
  }

  end(): void {
    clearInterval(this.timer);
    void this.reporter?.then((reporter) => reporter.done());
  }

  private async report(): Promise<void> {
    const total = this.done + this.undecided;
    const [percentage, message] = [Math.floor((100 * this.done) / total), `${this.done} of ${total}`];
    if (message === this.reported) return;
    this.reported = message;
    if (this.reporter) (await this.reporter).report(percentage, message);
    else this.reporter = this.begin(percentage, message);
  }

  private async begin(percentage: number, message: string): Promise<WorkDoneProgressServerReporter> {
    const reporter = await this.connection.window.createWorkDoneProgress();
    reporter.token.onCancellationRequested(() => this.scheduler.stop());
    reporter.begin('Checking queries', percentage, message, true);
    return reporter;
  }
}
