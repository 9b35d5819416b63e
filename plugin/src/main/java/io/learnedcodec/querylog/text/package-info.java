// SPDX-License-Identifier: Apache-2.0
/**
 * Turns bytes into lines, however they were compressed or encoded, and decodes query strings. Knows
 * nothing of what a line means. Start at {@code LineReader}.
 *
 * @lucene.internal
 */
package io.learnedcodec.querylog.text;
