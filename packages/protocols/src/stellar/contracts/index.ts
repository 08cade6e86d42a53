// Contract specs: read from Wasm, and used to name values in the tree.
export { lensWith } from './lens.ts';
export { contractSections, isWasm, readWasm, type ContractSection } from './wasm.ts';
