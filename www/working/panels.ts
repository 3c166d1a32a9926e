// The panels of working under each part of the page. This file is in the first download, and their code is not.
import type { CurveSlot, ModelSlot, SheetSlot, TradeSlot } from "../shell/slots.ts";
import type { Panel } from "../ui/panels.tsx";

export const CURVE_PANELS: Panel<CurveSlot>[] = [];
export const MODEL_PANELS: Panel<ModelSlot>[] = [];
export const TRADE_PANELS: Panel<TradeSlot>[] = [];
export const SHEET_PANELS: Panel<SheetSlot>[] = [];
