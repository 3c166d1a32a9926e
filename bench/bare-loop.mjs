// The least that a rollback could cost in wasm: out[j] = a × in[j] + b × in[j + 1] with SIMD, over the slices of a tree.
import binaryen from "binaryen";
import { medianMs } from "./timing.mjs";

const SOURCE = `(module
  (memory 1)
  (func (export "rollBack") (param $width i32) (local $from i32) (local $to i32) (local $j i32) (local $swap i32)
    (local.set $to (i32.const 32768))
    (loop $slices
      (local.set $j (i32.const 0))
      (loop $nodes
        (v128.store (i32.add (local.get $to) (local.get $j))
          (f64x2.add
            (f64x2.mul (v128.const f64x2 0.5 0.5) (v128.load (i32.add (local.get $from) (local.get $j))))
            (f64x2.mul (v128.const f64x2 0.49 0.49) (v128.load offset=8 (i32.add (local.get $from) (local.get $j))))))
        (br_if $nodes (i32.lt_u (local.tee $j (i32.add (local.get $j) (i32.const 16))) (i32.shl (local.get $width) (i32.const 3)))))
      (local.set $swap (local.get $from))
      (local.set $from (local.get $to))
      (local.set $to (local.get $swap))
      (br_if $slices (local.tee $width (i32.sub (local.get $width) (i32.const 1)))))))`;

/**
 * @param {number} steps
 * @returns {Promise<number>}
 */
export async function bareLoopMs(steps) {
  const module = binaryen.parseText(SOURCE);
  module.setFeatures(binaryen.Features.SIMD128);
  const { instance } = await WebAssembly.instantiate(new Uint8Array(module.emitBinary()));
  const rollBack = /** @type {(width: number) => void} */ (instance.exports.rollBack);
  return medianMs(() => rollBack(steps));
}
