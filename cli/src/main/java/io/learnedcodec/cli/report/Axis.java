// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** An axis that runs from its first tick to its last. */
record Axis(
    String title, List<Double> ticks, DoubleUnaryOperator scale, DoubleFunction<String> label) {
  private static final int MAX_STEPS = 5;

  /** Ticks at round, evenly spaced values around {@code min < max}. */
  static Axis linear(String title, double min, double max, DoubleFunction<String> label) {
    double rough = (max - min) / MAX_STEPS;
    double step =
        roundValues(rough, rough * 10, 1, 2, 5).stream()
            .filter(v -> v >= rough)
            .findFirst()
            .orElseThrow();
    List<Double> ticks =
        IntStream.rangeClosed((int) Math.floor(min / step), (int) Math.ceil(max / step))
            .mapToObj(i -> i * step)
            .toList();
    return new Axis(title, ticks, value -> value, label);
  }

  /** Ticks at powers of ten around {@code 0 < min <= max}, and at 2 and 5 where there is room. */
  static Axis logarithmic(String title, double min, double max, DoubleFunction<String> label) {
    double top = Math.max(max, 2 * min);
    List<Double> ticks = roundValues(min, top, 1, 2, 5);
    if (ticks.size() > MAX_STEPS + 1) {
      ticks = roundValues(min, top, 1);
    }
    return new Axis(title, ticks, Math::log, label);
  }

  /** These digits times powers of ten, from the last not above min to the first not below max. */
  private static List<Double> roundValues(double min, double max, int... digits) {
    List<Double> values = new ArrayList<>();
    for (int power = (int) Math.floor(Math.log10(min)) - 1; ; power++) {
      for (int digit : digits) {
        double value = digit * Math.pow(10, power);
        if (value <= min) {
          values.clear();
        }
        values.add(value);
        if (value >= max) {
          return values;
        }
      }
    }
  }

  /** Where a value lies along the axis, from 0 to 1. */
  double position(double value) {
    double first = scale.applyAsDouble(ticks.get(0));
    double last = scale.applyAsDouble(ticks.get(ticks.size() - 1));
    return (scale.applyAsDouble(value) - first) / (last - first);
  }

  /** A round value without an exponent or trailing zeros. */
  static String plain(double value) {
    return BigDecimal.valueOf(value).round(new MathContext(6)).stripTrailingZeros().toPlainString();
  }
}
