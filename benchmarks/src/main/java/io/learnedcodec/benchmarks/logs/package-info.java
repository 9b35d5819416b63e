/** How fast logs are read and trained from, in a small heap. */
package io.learnedcodec.benchmarks.logs;
