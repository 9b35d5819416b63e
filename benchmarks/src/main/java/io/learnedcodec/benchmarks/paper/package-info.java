/**
 * The experiments of the paper, on plain pointer structures that take their heights and splits from
 * the same two classes as the index formats do.
 */
package io.learnedcodec.benchmarks.paper;
