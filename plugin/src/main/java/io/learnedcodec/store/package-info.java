// SPDX-License-Identifier: Apache-2.0

/**
 * Low-level I/O that the other packages share: file headers, bit packing, concurrent random reads,
 * temporary files and atomic replacement.
 */
package io.learnedcodec.store;
