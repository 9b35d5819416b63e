// SPDX-License-Identifier: Apache-2.0
/** Real web searches, as several kinds of application send them to a large index. */
package io.learnedcodec.benchmarks.websearch;
