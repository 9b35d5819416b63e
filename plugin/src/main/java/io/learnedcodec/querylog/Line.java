// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.querylog;

/**
 * A line that is not blank, without its line break.
 *
 * @param number counted from 1, blank lines included
 */
record Line(long number, String text) {}
