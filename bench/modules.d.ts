// The package ships no types.
declare module "quantlib-wasm";
