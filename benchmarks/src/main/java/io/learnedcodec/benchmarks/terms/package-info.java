/** Times the term dictionary beside Lucene's own, and shows that its memory is bounded. */
package io.learnedcodec.benchmarks.terms;
