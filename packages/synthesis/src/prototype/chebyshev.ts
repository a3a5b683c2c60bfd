/** The Chebyshev low-pass prototype. Return loss and attenuation are positive dB. */

/** ε: the largest |S11/S21| in the passband of a lossless filter. */
export function rippleFactor(returnLoss: number): number {
  return 1 / Math.sqrt(10 ** (returnLoss / 10) - 1);
}

/** The passband ripple of |S21|, in dB. */
export function rippleOf(returnLoss: number): number {
  return (10 * Math.log1p(rippleFactor(returnLoss) ** 2)) / Math.LN10;
}

/** g0 to g(n+1). */
export function gValues(order: number, returnLoss: number): number[] {
  const epsilon = rippleFactor(returnLoss);
  const y = Math.sinh(Math.asinh(1 / epsilon) / order);
  const sine = (k: number): number => Math.sin((k * Math.PI) / (2 * order));
  const g = [1, (2 * sine(1)) / y];
  for (let i = 2; i <= order; i++)
    g.push((4 * sine(2 * i - 1) * sine(2 * i - 3)) / (g[i - 1] * (y * y + sine(2 * i - 2) ** 2)));
  return [...g, order % 2 ? 1 : (epsilon + Math.hypot(1, epsilon)) ** 2];
}

/** The order, not yet rounded up, that gives an attenuation at the normalised frequency x. */
export function orderFor(returnLoss: number, attenuation: number, x: number): number {
  const needed = Math.sqrt(10 ** (attenuation / 10) - 1) / rippleFactor(returnLoss);
  if (needed <= 1) return 0;
  return Math.abs(x) > 1 ? Math.acosh(needed) / Math.acosh(Math.abs(x)) : Infinity;
}
