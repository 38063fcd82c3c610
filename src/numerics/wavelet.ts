/** The low-pass filter of the symlet with six vanishing moments (Daubechies 1992), solved to double precision. */
export const SYMLET = [
  0.015404109327044824, 0.0034907120842221626, -0.11799011114852002, -0.04831174258569806, 0.49105594192797375, 0.787641141028651,
  0.3379294217281658, -0.07263752278637658, -0.02106029251237085, 0.04472490177078139, 0.0017677118642540077, -0.00780070832503238,
] as const;

/** An orthonormal transform of a periodic series, in place. */
interface WaveletTransform {
  forward(values: Float64Array): void;
  inverse(values: Float64Array): void;
}

/**
 * The fast symlet transform (Mallat 1989) of a length that 2^levels divides. Coefficients stay interleaved: the details of
 * level l at the odd multiples of 2^(l − 1), and the scaling band at the multiples of 2^levels. So a shift by 2^levels samples
 * shifts the coefficients equally.
 */
export function symletTransform(length: number, levels: number): WaveletTransform {
  const [h0, h1, h2, h3, h4, h5, h6, h7, h8, h9, h10, h11] = SYMLET;
  const x = new Float64Array(length + 10);

  /** Copies every `stride`-th value, and wraps ten more round, of which `lead` come first. */
  function gather(values: Float64Array, stride: number, lead: number): void {
    const count = length / stride;
    for (let i = 0; i < count; i++) x[lead + i] = values[i * stride];
    for (let i = lead - 1; i >= 0; i--) x[i] = x[i + count];
    for (let i = lead + count; i < count + 10; i++) x[i] = x[i - count];
  }

  return {
    forward(values) {
      for (let stride = 1; stride < 2 ** levels; stride *= 2) {
        gather(values, stride, 0);
        for (let i = 0, at = 0; at < length; i += 2, at += 2 * stride) {
          const a = x[i], b = x[i + 1], c = x[i + 2], d = x[i + 3], e = x[i + 4], f = x[i + 5];
          const g = x[i + 6], h = x[i + 7], k = x[i + 8], l = x[i + 9], m = x[i + 10], n = x[i + 11];
          values[at] = h0 * a + h1 * b + h2 * c + h3 * d + h4 * e + h5 * f + h6 * g + h7 * h + h8 * k + h9 * l + h10 * m + h11 * n;
          values[at + stride] = h11 * a - h10 * b + h9 * c - h8 * d + h7 * e - h6 * f + h5 * g - h4 * h + h3 * k - h2 * l + h1 * m - h0 * n;
        }
      }
    },
    inverse(values) {
      for (let stride = 1 << (levels - 1); levels > 0 && stride >= 1; stride >>= 1) {
        gather(values, stride, 10);
        for (let i = 0, at = 0; at < length; i += 2, at += 2 * stride) {
          const a = x[i], b = x[i + 1], c = x[i + 2], d = x[i + 3], e = x[i + 4], f = x[i + 5];
          const g = x[i + 6], h = x[i + 7], k = x[i + 8], l = x[i + 9], m = x[i + 10], n = x[i + 11];
          values[at] = h10 * a + h1 * b + h8 * c + h3 * d + h6 * e + h5 * f + h4 * g + h7 * h + h2 * k + h9 * l + h0 * m + h11 * n;
          values[at + stride] = h11 * a - h0 * b + h9 * c - h2 * d + h7 * e - h4 * f + h5 * g - h6 * h + h3 * k - h8 * l + h1 * m - h10 * n;
        }
      }
    },
  };
}
