/** How far one two-port is from another, at the same frequencies. */
import { cx, sParameter, type Network } from '@castellan/core';

/** Each S-parameter turned by the one angle that brings it nearest the target's. A constant phase is no part of a response. */
export function alignedWith(target: Network, network: Network): Network {
  const s = Float64Array.from(network.s);
  const stride = 2 * network.ports ** 2;
  for (let entry = 0; entry < stride; entry += 2) {
    const places = Array.from(network.frequencies, (_, point) => point * stride + entry);
    const overlap = places
      .map((at) => cx.mul(cx.complex(target.s[at], target.s[at + 1]), cx.complex(s[at], -s[at + 1])))
      .reduce(cx.add);
    const turn = cx.polar(1, cx.arg(overlap));
    for (const at of places) ({ re: s[at], im: s[at + 1] } = cx.mul(turn, cx.complex(s[at], s[at + 1])));
  }
  return { ...network, s };
}

/**
 * The difference in the transfer matrix, scaled by the target's S21. Close to the target it is as large as the difference
 * in S. Unlike that, it is nearly linear in each cavity's detuning, so it leads home from a passband's width away.
 */
export function transferResiduals(network: Network, target: Network): number[] {
  return [...target.frequencies].flatMap((_, i) => {
    const ratio = cx.div(sParameter(target, i, 2, 1), sParameter(network, i, 2, 1));
    const reflections = [1, 2].map((port) =>
      cx.sub(cx.mul(sParameter(network, i, port, port), ratio), sParameter(target, i, port, port)),
    );
    return [ratio.re - 1, ratio.im, ...reflections.flatMap(({ re, im }) => [re, im])];
  });
}

export function largestDifference({ s: a }: Network, { s: b }: Network): number {
  let largest = 0;
  for (let i = 0; i < a.length; i += 2)
    largest = Math.max(largest, Math.hypot(a[i] - b[i], a[i + 1] - b[i + 1]));
  return largest;
}
