/** Chebyshev's points of (−1, 1), and the means to interpolate through them. */
export interface Basis {
  readonly nodes: readonly number[];
  /** For each node, the coefficients of the polynomial that is 1 there and 0 at the others. */
  readonly weights: readonly (readonly number[])[];
}

function cardinal(node: number, nodes: readonly number[]): number[] {
  let product = [1];
  for (const other of nodes) {
    if (other === node) continue;
    const raised = [0, ...product];
    product = raised.map((term, i) => (term - other * (raised[i + 1] ?? 0)) / (node - other));
  }
  return product;
}

export function basisOf(count: number): Basis {
  const nodes = Array.from({ length: count }, (_, i) => Math.cos((Math.PI * (i + 0.5)) / count));
  return { nodes, weights: nodes.map((node) => cardinal(node, nodes)) };
}
