import type { Reply, Request } from "./worker.js";

/** The bundled worker, which the build puts in, so that the page is one file. */
declare const WORKER_SOURCE: string;

/** A run that is out of date is left this long (ms) to end, since a new worker starts cold. */
const PATIENCE = 400;

/** Returns a function that asks a worker for a picture. Only the latest request waits; those that it overtakes are dropped. */
export function latestOnly(onReply: (reply: Reply, request: Request, isCurrent: boolean) => void): (request: Request) => void {
  const url = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" }));
  let worker: Worker | undefined;
  let [running, waiting]: (Request | undefined)[] = [];
  let timer: ReturnType<typeof setTimeout> | undefined;

  function next(): void {
    clearTimeout(timer);
    [running, waiting, timer] = [waiting, undefined, undefined];
    if (!running) return;
    worker ??= Object.assign(new Worker(url), {
      onmessage({ data }: MessageEvent<Reply>): void {
        onReply(data, running!, waiting === undefined);
        next();
      },
    });
    worker.postMessage(running);
  }

  function restart(): void {
    worker?.terminate();
    worker = undefined;
    next();
  }

  return (request) => {
    waiting = request;
    if (running) timer ??= setTimeout(restart, PATIENCE);
    else next();
  };
}
