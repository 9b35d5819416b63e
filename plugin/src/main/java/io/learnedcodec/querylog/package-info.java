/**
 * Turns log text into the requests that clients sent. Knows neither Lucene nor Solr.
 *
 * <p>{@link io.learnedcodec.querylog.QueryLog} runs the stages, each of which streams:
 *
 * <ol>
 *   <li>The package {@code text} turns bytes into lines.
 *   <li>{@code ShapeSniffer} picks the parser for a log, a list or a table from the first lines.
 *   <li>The parser turns each line into an {@code Entry}, or counts it under a reason.
 *   <li>{@code RunMatcher} marks the entries that an earlier reading has counted.
 *   <li>{@code Repeats} drops the further lines that one request leaves in a log.
 * </ol>
 *
 * <p>A log is untrusted: every buffer here has a fixed limit.
 */
package io.learnedcodec.querylog;
