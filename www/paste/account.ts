// What a reader tells of its reading, less what the page says in another way.
import type { Decision, PasteLine, Problem, Reading } from "../../pkg/types.js";
import { hasCode } from "../engine/codes.ts";
import { type Choices, isGridChoice } from "./choices.ts";

/** What every reader tells, and what the reader of curves adds. */
export type Account = Pick<Reading, "problems" | "decisions" | "lines"> &
  Partial<Pick<Reading, "sheet" | "additions" | "finds" | "columns" | "grid">>;

/** Whether the problem is the warning that repeats the decision's question. */
export const asks = ({ question }: Decision, problem: Problem): boolean =>
  hasCode("guess")(problem) && Boolean(question && problem.message.includes(question));

/** A line that only those problems named no longer has one. */
export function withoutProblems(account: Account, isLeftOut: (problem: Problem) => boolean): Account {
  const problems = account.problems.filter((problem) => !isLeftOut(problem));
  const cleared = new Set(account.problems.map(({ line }) => line));
  for (const { line } of problems) cleared.delete(line);
  const isUsed = (line: number): boolean =>
    !account.finds?.length ||
    account.finds.some(
      ({ taken_as, lines }) => taken_as !== "left-out" && lines && lines[0] <= line && line <= lines[1],
    );
  const retold = (line: PasteLine): PasteLine =>
    line.role === "reported" && cleared.has(line.number)
      ? { ...line, role: isUsed(line.number) ? "used" : "decoration" }
      : line;
  return { ...account, problems, lines: account.lines.map(retold) };
}

/** A question, a find or an addition says what some problems do. An answer that has ceased to matter needs no word. */
export function toldOnce(account: Account, choices: Choices): Account {
  const { decisions, additions, finds = [] } = account;
  return withoutProblems(account, (problem) => {
    const { line, message } = problem;
    if (hasCode("other-curve")(problem)) return finds.some((find) => find.choices && line && find.lines?.[0] === line);
    if (hasCode("unused-choice")(problem))
      return !Object.keys(choices).some((id) => isGridChoice(id) && message.includes(id));
    if (hasCode("fixings-as-curve")(problem) || hasCode("volatilities-as-curve")(problem)) return Boolean(additions);
    return decisions.some((decision) => asks(decision, problem));
  });
}
