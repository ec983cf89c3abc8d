// Runs one request at a time in a worker, which a newer request or a cancellation ends.
import { fault } from '../base/remarks.js';
import type { Outcome, Request, Step } from './messages.js';

export class Runner {
  private readonly url: string;
  private worker?: Worker;
  private isBusy = false;

  constructor(script: string) {
    this.url = URL.createObjectURL(new Blob([script], { type: 'text/javascript' }));
  }

  /** Neither function is called once the request has been ended. */
  run(request: Request, onStep: (step: Step) => void, onOutcome: (outcome: Outcome) => void): void {
    this.cancel();
    this.worker ??= new Worker(this.url);
    this.isBusy = true;
    this.worker.onmessage = ({ data }: MessageEvent<Step | Outcome>): void => {
      this.isBusy = data.kind === 'step';
      if (data.kind === 'step') onStep(data);
      else onOutcome(data);
    };
    this.worker.onerror = ({ message }): void => {
      this.cancel();
      onOutcome({
        kind: 'trouble',
        wasStopped: true,
        remark: fault('stopped')`the browser stopped the work: ${message || 'it gave no reason'}`,
      });
    };
    this.worker.postMessage(request);
  }

  cancel(): void {
    if (!this.isBusy || this.worker === undefined) return;
    Object.assign(this.worker, { onmessage: null, onerror: null }).terminate();
    this.worker = undefined;
    this.isBusy = false;
  }
}
