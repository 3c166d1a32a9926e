// A call whose inputs keep changing: the newest supersedes the rest, and the last answer stays until the next.
import { batch, signal } from "@preact/signals";
import type { Problem } from "../../pkg/types.js";
import { call } from "./call.ts";
import { failure } from "./pool.ts";
import type { Answer, Arguments, CallName, Outcome } from "./protocol.ts";

/** What a view needs to show that work is under way, or has failed. */
export interface TaskStatus {
  /** Whether the answer shown belongs to earlier inputs, with a newer one on its way. */
  readonly isRunning: { readonly value: boolean };
  /** From 0 to 1, if the call reports it. */
  readonly progress: { readonly value: number | undefined };
  /** Why the latest call gave no answer. */
  readonly problem: { readonly value: Problem | undefined };
  cancel(): void;
  retry(): void;
}

export class Task<Name extends CallName> implements TaskStatus {
  /** The latest answer. It is out of date while `isRunning` or `problem` is set. */
  readonly answer = signal<Answer<Name> | undefined>(undefined);
  /** The arguments that `answer` belongs to. */
  readonly answered = signal<Arguments<Name> | undefined>(undefined);
  readonly isRunning = signal(false);
  readonly progress = signal<number | undefined>(undefined);
  readonly problem = signal<Problem | undefined>(undefined);
  readonly #name: Name;
  #args?: Arguments<Name>;
  #current?: AbortController;

  constructor(name: Name) {
    this.#name = name;
  }

  start(args: Arguments<Name>): void {
    const previous = this.#current;
    this.#current = new AbortController();
    this.#args = args;
    previous?.abort();
    const onProgress = (fraction: number): void => {
      this.progress.value = fraction;
    };
    call(this.#name, args, { signal: this.#current.signal, onProgress }).then((outcome) => this.#finish(outcome));
    batch(() => {
      this.isRunning.value = true;
      this.progress.value = undefined;
    });
  }

  /** Drops the running call without a word, as when its view closes. */
  abandon(): void {
    this.#current?.abort();
  }

  /** Back to having no call and no answer. */
  reset(): void {
    this.abandon();
    this.#args = undefined;
    this.#finish({ value: undefined as Answer<Name> });
  }

  cancel(): void {
    this.abandon();
    this.#finish(failure("cancelled", "Cancelled before it finished."));
  }

  retry(): void {
    if (this.#args) this.start(this.#args);
  }

  #finish({ value, problem }: Outcome<Answer<Name>>): void {
    batch(() => {
      if (!problem) [this.answer.value, this.answered.value] = [value, this.#args];
      this.problem.value = problem;
      this.isRunning.value = false;
    });
  }
}
