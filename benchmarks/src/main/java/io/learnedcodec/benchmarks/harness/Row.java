// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.harness;

import java.util.List;
import java.util.Map;

/**
 * One kind of work, to be timed under several variants.
 *
 * @param label names the row in the table and for {@code --rows}
 * @param benchmark a JMH class that has {@code @Param String variant}
 * @param method its {@code @Benchmark} method
 * @param params its other parameters
 * @param variants those that apply to this row
 */
public record Row(
    String label,
    Class<?> benchmark,
    String method,
    Map<String, String> params,
    List<String> variants) {}
