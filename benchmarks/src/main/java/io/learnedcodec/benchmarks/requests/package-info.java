/** Whole searches on an index of production size, with the query component and without. */
package io.learnedcodec.benchmarks.requests;
