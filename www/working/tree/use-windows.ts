// Fetches a part of a tree that takes several of the engine's rectangular windows to cover.
import { batch, type Signal, signal } from "@preact/signals";
import { useEffect, useMemo, useRef } from "preact/hooks";
import type { Problem, TreeRequest, TreeView, Worksheet } from "../../../pkg/types.js";
import { call } from "../../engine/call.ts";
import { failure } from "../../engine/pool.ts";
import type { TaskStatus } from "../../engine/task.ts";
import { isSame } from "../../state/path.ts";

export interface Source {
  sheet: Worksheet;
  /** The tree and its layers, with no window. */
  request: TreeRequest;
}

interface Order<Part> {
  source: Source;
  /** By rising step. */
  windows: TreeRequest[];
  /** What the windows cover. It comes back with the answer. */
  part: Part;
}

export interface Fetched<Part> extends Omit<Order<Part>, "windows"> {
  /** With the slices of all the windows. */
  view: TreeView;
}

export class WindowsTask<Part> implements TaskStatus {
  readonly answer: Signal<Fetched<Part> | undefined> = signal(undefined);
  readonly isRunning = signal(false);
  readonly progress = signal<number | undefined>(undefined);
  readonly problem = signal<Problem | undefined>(undefined);
  #order?: Order<Part>;
  #current?: AbortController;

  async start(order: Order<Part>): Promise<void> {
    const { source, windows, part } = order;
    this.abandon();
    const current = new AbortController();
    [this.#order, this.#current] = [order, current];
    this.isRunning.value = true;
    const views: TreeView[] = [];
    for (const window of windows) {
      this.progress.value = views.length > 0 ? views.length / windows.length : undefined;
      const request = { ...source.request, ...window };
      const { value, problem } = await call("tree", [source.sheet, request], { signal: current.signal });
      if (problem) return this.#finish(problem);
      views.push(value);
    }
    const last = views.at(-1);
    this.#finish(undefined, last && { source, part, view: { ...last, slices: views.flatMap(({ slices }) => slices) } });
  }

  abandon(): void {
    this.#current?.abort();
  }

  cancel(): void {
    this.abandon();
    this.#finish(failure("cancelled", "Cancelled before it finished.").problem);
  }

  retry(): void {
    if (this.#order) void this.start(this.#order);
  }

  #finish(problem?: Problem, answer = this.answer.peek()): void {
    batch(() => {
      this.answer.value = answer;
      this.problem.value = problem;
      this.isRunning.value = false;
    });
  }
}

/** As `useCall`, for several windows. */
export function useWindows<Part>(order: Order<Part>): WindowsTask<Part> {
  const task = useMemo(() => new WindowsTask<Part>(), []);
  const latest = useRef(order);
  if (!isSame(latest.current, order)) latest.current = order;
  const stable = latest.current;
  useEffect(() => {
    void task.start(stable);
    return () => task.abandon();
  }, [task, stable]);
  return task;
}
