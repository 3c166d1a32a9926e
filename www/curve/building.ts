// The check that keeps a pasted curve which does not build from taking the place of one that does.
import type { Problem, Worksheet } from "../../pkg/types.js";
import { isWithin, type Path, pathText } from "../base/path.ts";
import { call } from "../engine/call.ts";
import { curveReportAt, marketOf } from "../state/curves.ts";

/** Why the curve at `path` has no values. */
async function faultOf(sheet: Worksheet, path: Path, signal: AbortSignal): Promise<Problem | undefined> {
  const { value: report, problem } = await call("evaluate", [marketOf(sheet)], { signal });
  if (curveReportAt(report, path)) return undefined;
  const errors = report?.problems.filter(({ severity }) => severity === "error") ?? [];
  const unexplained: Problem = { severity: "error", code: "no-curve", message: "" };
  return problem ?? errors.find((one) => isWithin(one.path ?? "", pathText(path))) ?? errors[0] ?? unexplained;
}

/** What is wrong with the curve at `path` in `next`, unless `now` has no better one. */
export async function obstacle(
  now: Worksheet,
  next: Worksheet,
  path: Path,
  signal: AbortSignal,
): Promise<Problem | undefined> {
  const fault = await faultOf(next, path, signal);
  // A projection's index is no part of the paste, and is asked for at its own field.
  if (fault?.path === pathText([...path, "index"])) return undefined;
  return fault && !(await faultOf(now, path, signal)) ? fault : undefined;
}
