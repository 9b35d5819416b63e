// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.querylog.text;

/**
 * A line that is not blank, without its line break.
 *
 * @param number counted from 1, blank lines included
 * @lucene.internal
 */
public record Line(long number, String text) {}
