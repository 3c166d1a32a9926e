import { useEffect, useMemo, useRef } from "preact/hooks";
import { isSame } from "../state/path.ts";
import type { Arguments, CallName } from "./protocol.ts";
import { Task } from "./task.ts";

/**
 * Keeps a call's answer up to date for as long as a component is shown. It runs again when the arguments change
 * in value, after the frame has been painted, so that views never hold up a price. `undefined` holds it back.
 */
export function useCall<Name extends CallName>(name: Name, args: Arguments<Name> | undefined): Task<Name> {
  const task = useMemo(() => new Task(name), [name]);
  const latest = useRef(args);
  if (!isSame(latest.current, args)) latest.current = args;
  const stable = latest.current;
  useEffect(() => {
    if (stable) task.start(stable);
  }, [task, stable]);
  useEffect(() => () => task.abandon(), [task]);
  return task;
}
