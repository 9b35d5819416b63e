// SPDX-License-Identifier: Apache-2.0
/**
 * Runs benchmarks of whole requests on real Solr nodes over HTTP. A benchmark supplies a {@link
 * io.learnedcodec.benchmarks.requests.Dataset} and streams of requests. A {@link
 * io.learnedcodec.benchmarks.requests.Testbed} gives each variant a core with those documents, and
 * {@link io.learnedcodec.cli.replay.Replay} does all the timing.
 */
package io.learnedcodec.benchmarks.requests;
