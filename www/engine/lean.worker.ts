import * as bindings from "../../target/lean/bindings.js";
import { serve } from "./serve.ts";

serve(bindings);
