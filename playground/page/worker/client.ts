// The page's end of the worker. A worker that fails or does not answer is ended, and the next
// request starts another.
import type { Reply, Request, Service } from "./protocol";

/** How long a request may go on after Stop. One multiplication of huge numbers can take minutes. */
const GRACE_MILLISECONDS = 700;

interface Pending {
  method: keyof Service;
  resolve(value: unknown): void;
  reject(error: Error): void;
}

export class Client {
  #worker: Worker | undefined;
  readonly #pending: Pending[] = [];

  call<M extends keyof Service>(method: M, ...parameters: Parameters<Service[M]>): Promise<ReturnType<Service[M]>> {
    this.#worker ??= this.#spawn();
    this.#worker.postMessage({ method, parameters } satisfies Request);
    return new Promise((resolve, reject) => this.#pending.push({ method, resolve, reject }));
  }

  /** Ends the worker unless the request that it is working on is soon done. `only` spares other requests. */
  interrupt(only?: keyof Service): void {
    const current = this.#pending[0];
    if (only !== undefined && current?.method !== only) return;
    setTimeout(() => {
      if (current && this.#pending[0] === current) this.#end("Stopped in the middle of a long operation.");
    }, GRACE_MILLISECONDS);
  }

  #spawn(): Worker {
    const worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
    worker.onerror = () => this.#end("The engine could not be loaded. Check the connection, and reload.");
    worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      if ("error" in data) this.#end(`The engine failed (${data.error}).`);
      else this.#pending.shift()?.resolve(data.value);
    };
    return worker;
  }

  #end(reason: string): void {
    this.#worker?.terminate();
    this.#worker = undefined;
    for (const request of this.#pending.splice(0)) request.reject(new Error(reason));
  }
}
