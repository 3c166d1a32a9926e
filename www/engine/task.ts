// Work whose input keeps changing: the newest supersedes the rest, and the last answer stays until the next.
import { batch, type ReadonlySignal, signal } from "@preact/signals";
import type { Problem } from "../../pkg/types.js";
import { call } from "./call.ts";
import { type CallOptions, failure } from "./pool.ts";
import type { Answer, Arguments, CallName, Outcome } from "./protocol.ts";

/** One or more calls to the engine. Like `call`, it never rejects, and need not settle once it is aborted. */
export type Work<Input, Output> = (input: Input, options: Required<CallOptions>) => Promise<Outcome<Output>>;

/** The work of one call. */
export const calling =
  <Name extends CallName>(name: Name): Work<Arguments<Name>, Answer<Name>> =>
  (args, options) =>
    call(name, args, options);

/** What a view needs to show a task's answer, and that work is under way or has failed. */
export interface TaskStatus<Output = unknown> {
  /** The latest answer. It is out of date while `isRunning` or `problem` is set. */
  readonly answer: ReadonlySignal<Output | undefined>;
  readonly isRunning: ReadonlySignal<boolean>;
  /** From 0 to 1, if the work reports it. */
  readonly progress: ReadonlySignal<number | undefined>;
  /** Why the latest input has no answer. */
  readonly problem: ReadonlySignal<Problem | undefined>;
  cancel(): void;
  retry(): void;
}

export class Task<Input, Output> implements TaskStatus<Output> {
  readonly answer = signal<Output | undefined>(undefined);
  /** The input that `answer` belongs to. */
  readonly answered = signal<Input | undefined>(undefined);
  readonly isRunning = signal(false);
  readonly progress = signal<number | undefined>(undefined);
  readonly problem = signal<Problem | undefined>(undefined);
  readonly #work: Work<Input, Output>;
  #input?: Input;
  #current?: AbortController;

  constructor(work: Work<Input, Output>) {
    this.#work = work;
  }

  start(input: Input): void {
    this.abandon();
    this.#current = new AbortController();
    const { signal } = this.#current;
    this.#input = input;
    const onProgress = (fraction: number): void => {
      this.progress.value = fraction;
    };
    this.#work(input, { signal, onProgress }).then((outcome) => signal.aborted || this.#finish(outcome));
    batch(() => {
      this.isRunning.value = true;
      this.progress.value = undefined;
    });
  }

  /** Drops the running work without a word, as when its view closes. */
  abandon(): void {
    this.#current?.abort();
  }

  /** Back to having no work and no answer. */
  reset(): void {
    this.abandon();
    this.#input = undefined;
    this.#finish({ value: undefined });
  }

  cancel(): void {
    this.abandon();
    this.#finish(failure("cancelled", "Cancelled before it finished."));
  }

  retry(): void {
    if (this.#input) this.start(this.#input);
  }

  #finish({ value, problem }: Outcome<Output | undefined>): void {
    batch(() => {
      if (!problem) [this.answer.value, this.answered.value] = [value, this.#input];
      this.problem.value = problem;
      this.isRunning.value = false;
    });
  }
}
