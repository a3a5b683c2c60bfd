/**
 * The WebAssembly SIMD loops of assembly/kernels.ts, and their memory. It is scratch space for one frequency of one
 * model at a time: nothing in it outlasts the next solution.
 */
import { KERNELS_BINARY } from './kernels-binary';

/** Pointers are byte addresses. */
interface Kernels {
  readonly memory: { readonly buffer: ArrayBuffer; grow(pages: number): void };
  addSemiseparable(matrix: number, earlier: number, later: number, decay: number, count: number): void;
  multiply(left: number, right: number, out: number, rows: number, inner: number, columns: number): void;
  scatter(matrix: number, places: number, count: number, system: number, origins: number): void;
  evaluateFit(
    support: number,
    terms: number,
    count: number,
    width: number,
    abscissae: number,
    rows: number,
    out: number,
    factors: number,
  ): void;
  eliminate(
    system: number,
    origins: number,
    firsts: number,
    inverses: number,
    rows: number,
    count: number,
  ): void;
}

/** Every host has it, but its types come only with the DOM's or Node's. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object) => { exports: Kernels };
};

export interface Scratch {
  readonly kernels: Kernels;
  readonly numbers: Float64Array;
  readonly integers: Int32Array;
}

const PAGE_BYTES = 65_536;
let current: Scratch | undefined;

function load(): Kernels {
  const bytes = Uint8Array.from(KERNELS_BINARY.match(/../g)!, (pair) => parseInt(pair, 16));
  return new WebAssembly.Instance(new WebAssembly.Module(bytes)).exports;
}

/** Scratch space of at least so many doubles. Growing it keeps its contents, but ends the views given out before. */
export function scratch(doubles: number): Scratch {
  if (current && current.numbers.length >= doubles) return current;
  const kernels = current?.kernels ?? load();
  kernels.memory.grow(Math.ceil((8 * doubles - kernels.memory.buffer.byteLength) / PAGE_BYTES) + 1);
  const { buffer } = kernels.memory;
  return (current = { kernels, numbers: new Float64Array(buffer), integers: new Int32Array(buffer) });
}
