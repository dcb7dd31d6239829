// The little linear algebra that is done outside the back ends, in float64.

export function dot(a: Float64Array, b: Float64Array): number {
  let total = 0;
  for (let at = 0; at < a.length; at++) total += a[at] * b[at];
  return total;
}

/** Changes `target`, and returns it. */
export function addScaled(target: Float64Array, scale: number, vector: Float64Array): Float64Array {
  for (let at = 0; at < target.length; at++) target[at] += scale * vector[at];
  return target;
}
