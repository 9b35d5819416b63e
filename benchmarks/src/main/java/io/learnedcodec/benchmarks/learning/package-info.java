/** The cost of learning from live requests. */
package io.learnedcodec.benchmarks.learning;
