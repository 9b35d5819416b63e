// SPDX-License-Identifier: Apache-2.0
/**
 * What differs between Lucene 9 and Lucene 10. The classes are in {@code src/main/lucene9} and
 * {@code src/main/lucene10}, under the same names, and each jar is built with one of the two
 * folders.
 */
package io.learnedcodec.compat;
