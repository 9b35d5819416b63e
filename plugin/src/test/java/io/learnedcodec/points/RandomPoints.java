// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.points;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntFunction;

/** Makes packed points whose dimensions each follow a pattern that some encoding is made for. */
final class RandomPoints {
  private final PointShape shape;
  private final Random random;
  private final Dimension[] dimensions;

  private interface Dimension extends IntFunction<BigInteger> {}

  /** With {@code fewValues}, every dimension takes a handful of values. */
  RandomPoints(PointShape shape, boolean fewValues, Random random) {
    this.shape = shape;
    this.random = random;
    this.dimensions = new Dimension[shape.numDims()];
    Arrays.setAll(dimensions, dim -> pattern(random.nextInt(fewValues ? 4 : 9)));
  }

  private Dimension pattern(int kind) {
    int bits = shape.bytesPerDim() * Byte.SIZE;
    BigInteger base = new BigInteger(bits, random);
    BigInteger step = new BigInteger(1 + random.nextInt(bits), random);
    int spread = 1 + random.nextInt(bits);
    return switch (kind) {
      case 0 -> doc -> base;
      case 1 -> doc -> BigInteger.valueOf(-random.nextInt(2)); // The least and the greatest.
      case 2 -> doc -> base.add(step.multiply(BigInteger.valueOf(random.nextInt(5))));
      case 3 -> doc -> base.add(BigInteger.valueOf(doc / 1500));
      case 4 -> doc -> base.add(step.multiply(BigInteger.valueOf(doc / 7)));
      case 5 -> doc -> base.subtract(BigInteger.valueOf(doc));
      case 6 -> doc -> random.nextInt(10) == 0 ? new BigInteger(bits, random) : base;
      case 7 -> doc -> base.add(new BigInteger(spread, random));
      default -> doc -> new BigInteger(bits, random);
    };
  }

  byte[] next(int doc) {
    int width = shape.bytesPerDim();
    byte[] packed = new byte[shape.packedBytes()];
    for (int dim = 0; dim < dimensions.length; dim++) {
      BigInteger value = dimensions[dim].apply(doc);
      for (int i = 0; i < width; i++) {
        packed[(dim + 1) * width - 1 - i] = value.shiftRight(i * Byte.SIZE).byteValue();
      }
    }
    return packed;
  }
}
