/** Uniform numbers in [0, 1) that depend on the seed alone, on every machine. The generator is SFC32. */
export function seededRandom(seed: number): () => number {
  const bits = new DataView(new ArrayBuffer(8));
  bits.setFloat64(0, seed);
  let a = bits.getInt32(0);
  let b = bits.getInt32(4);
  let c = 0x6b636f76;
  let counter = 1;

  function next(): number {
    const output = (a + b + counter) | 0;
    counter = (counter + 1) | 0;
    a = b ^ (b >>> 9);
    b = (c + (c << 3)) | 0;
    c = (((c << 21) | (c >>> 11)) + output) | 0;
    return (output >>> 0) / 2 ** 32;
  }

  // Neighbouring seeds start from like states, which take a few rounds to part.
  for (let round = 0; round < 20; round++) next();
  return next;
}
