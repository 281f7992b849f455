/** The discrete Fourier transform in place, for a length that is a power of two. */
function fourier(
  real: Float64Array,
  imaginary: Float64Array,
  cos: Float64Array,
  sin: Float64Array,
) {
  const size = real.length;
  for (let i = 1, j = 0; i < size; i++) {
    let bit = size >> 1;
    for (; j & bit; bit >>= 1) j ^= bit;
    j ^= bit;
    if (i >= j) continue;
    const re = real[i];
    const im = imaginary[i];
    real[i] = real[j];
    imaginary[i] = imaginary[j];
    real[j] = re;
    imaginary[j] = im;
  }
  for (let half = 1, skip = size >> 1; half < size; half *= 2, skip >>= 1) {
    for (let start = 0; start < size; start += 2 * half) {
      for (let k = 0; k < half; k++) {
        const low = start + k;
        const high = low + half;
        const re = real[high] * cos[k * skip] + imaginary[high] * sin[k * skip];
        const im = imaginary[high] * cos[k * skip] - real[high] * sin[k * skip];
        real[high] = real[low] - re;
        imaginary[high] = imaginary[low] - im;
        real[low] += re;
        imaginary[low] += im;
      }
    }
  }
}

/**
 * The autocovariance at every lag, with divisor n, averaged over an even number of centred chains.
 * Summing lag by lag would take time n² on a chain that mixes badly.
 */
export function meanAutocovariance(chains: readonly Float64Array[]): Float64Array {
  const n = chains[0].length;
  const size = 2 ** Math.ceil(Math.log2(2 * n));
  const [real, imaginary, power] = [0, 1, 2].map(() => new Float64Array(size));
  const [cos, sin] = [Math.cos, Math.sin].map((wave) =>
    new Float64Array(size / 2).map((_, k) => wave((2 * Math.PI * k) / size)),
  );
  // Two chains go through as one complex series. Their cross terms end up in the imaginary part.
  for (let c = 0; c < chains.length; c += 2) {
    real.fill(0).set(chains[c]);
    imaginary.fill(0).set(chains[c + 1]);
    fourier(real, imaginary, cos, sin);
    for (let k = 0; k < size; k++) power[k] += real[k] * real[k] + imaginary[k] * imaginary[k];
  }
  fourier(power, imaginary.fill(0), cos, sin);
  return power.subarray(0, n).map((total) => total / size / n / chains.length);
}
