/** Measures the learned KD tree beside Lucene's BKD tree: queries, writing, size and memory. */
package io.learnedcodec.benchmarks.points;
