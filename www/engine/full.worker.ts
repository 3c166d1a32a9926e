import * as bindings from "../../pkg/bindings.js";
import { serve } from "./serve.ts";

serve(bindings);
