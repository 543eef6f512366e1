import type { Reply, Request } from "./messages.js";

/** The bundled worker.ts. A page opened from a file may not load a worker from another file, but it may from a string. */
declare const WORKER_SOURCE: string;

const WORKER_URL = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" }));

/** A worker that serves one request at a time. A new request cancels the one in progress. */
export class Background {
  private worker: Worker | undefined;
  private isBusy = false;

  ask(request: Request, onReply: (reply: Reply) => void): void {
    this.cancel();
    const worker = (this.worker ??= new Worker(WORKER_URL));
    this.isBusy = true;
    worker.onmessage = ({ data }: MessageEvent<Reply>): void => {
      if (data.kind === "done") this.isBusy = false;
      onReply(data);
    };
    worker.onerror = ({ message }): void =>
      onReply({ kind: "fault", fault: { message: message || "the translation stopped unexpectedly" } });
    worker.postMessage(request);
  }

  cancel(): void {
    if (!this.isBusy || !this.worker) return;
    this.worker.onmessage = null;
    this.worker.terminate();
    this.worker = undefined;
    this.isBusy = false;
  }
}
