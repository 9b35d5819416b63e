/** Runs JMH benchmarks side by side, and prints what they find. */
package io.learnedcodec.benchmarks.harness;
