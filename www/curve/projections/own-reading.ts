// Reads a paste in a projection's own box, which takes one curve and nothing else.
import { useRef, useState } from "preact/hooks";
import type { Find, Problem, Reading, ReadOptions, Worksheet } from "../../../pkg/types.js";
import { asList, asRecord, isSame, type Path, valueAt, without, withValue } from "../../base/path.ts";
import { call } from "../../engine/call.ts";
import type { TaskStatus, Work } from "../../engine/task.ts";
import { useTask } from "../../engine/use-call.ts";
import type { Values } from "../../forms/fields.ts";
import { change, isDated, sheet } from "../../state/sheet.ts";
import { obstacle } from "../building.ts";
import { inPlaceOf, pastedOver } from "../replacing.ts";

type Request = [input: string | Uint8Array, options: ReadOptions];

/** The place of the reading's projection that is of the rate of `own`, or else of its first; −1 for its curve. */
function placeOf(own: Values, { sheet: pasted }: Reading, options: ReadOptions): number {
  const all = asList(pasted.projections).map(asRecord);
  if (all.length === 0 || options.choices?.curve !== undefined) return -1;
  const match = all.findIndex(({ id, index }) => (own.index === undefined ? id === own.id : index === own.index));
  return match < 0 && own.index !== "ON" ? 0 : match;
}

/** The reading as if the one curve were all that it had taken. */
function narrowed(reading: Reading, place: number, options: ReadOptions): Reading {
  const { curve, projections } = reading.sheet;
  const isCurve = ({ taken_as }: Find): boolean => taken_as === (place < 0 ? "curve" : "projection");
  const taken = reading.finds.filter(isCurve)[Math.max(place, 0)];
  const canDecline = reading.decisions.some(({ id }) => id === "projections");
  const retold = (find: Find): Find => {
    if (find.taken_as === "left-out" || (find === taken && place < 0)) return find;
    if (find === taken) return { ...find, taken_as: "curve", reason: "It suits this curve best.", choices: undefined };
    const choices = find.taken_as === "curve" && canDecline ? { ...options.choices, projections: "no" } : find.choices;
    return { ...find, taken_as: "left-out", reason: "This box takes one curve.", choices };
  };
  const one = place < 0 ? curve : { ...asRecord(asList(projections)[place]), date: asRecord(curve).date };
  return {
    ...reading,
    sheet: { version: 1, curve: one } as Worksheet,
    additions: undefined,
    finds: reading.finds.map(retold),
    decisions: reading.decisions.filter(({ topic }) => topic !== "use" && topic !== "projections"),
  };
}

function withPasted(path: Path, pasted: unknown): Worksheet {
  const old = asRecord(valueAt(sheet.peek(), path));
  const curve = without(asRecord(pasted), isDated.peek() ? [] : ["conventions"]);
  return withValue(sheet.peek(), path, inPlaceOf(old, pastedOver(old, curve))) as Worksheet;
}

interface OwnReading {
  task: TaskStatus<Reading>;
  pasted: unknown;
  refusal?: { fault: Problem; insist: () => void };
}

export function useOwnReading(
  path: Path,
  input: Request[0] | undefined,
  options: ReadOptions,
  grid: boolean,
): OwnReading {
  const [refusal, setRefusal] = useState<OwnReading["refusal"]>();
  /** What the sheet has had. Opening the grid reads it again, and must undo nothing that was typed since. */
  const placed = useRef<Request>(undefined);
  if (!input) placed.current = undefined;
  const work: Work<[Request, boolean], Reading> = async ([request, grid], callOptions) => {
    const { value, problem } = await call("read", [request[0], { ...request[1], grid }], callOptions);
    if (problem) return { problem };
    const reading = narrowed(value, placeOf(asRecord(valueAt(sheet.peek(), path)), value, request[1]), request[1]);
    if (isSame(request, placed.current)) return { value: reading };
    const { curve } = reading.sheet;
    const fault = curve && (await obstacle(sheet.peek(), withPasted(path, curve), path, callOptions.signal));
    const insist = (): void => {
      setRefusal(undefined);
      if (curve) change(withPasted(path, curve), "projection paste");
    };
    placed.current = request;
    if (fault) setRefusal({ fault, insist });
    else insist();
    return { value: reading };
  };
  const task = useTask(work, input ? [[input, options], grid] : undefined);
  return { task, pasted: task.answer.value?.sheet.curve, refusal };
}
