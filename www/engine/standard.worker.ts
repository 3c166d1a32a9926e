import * as bindings from "../../target/standard/bindings.js";
import { serve } from "./serve.ts";

serve(bindings);
