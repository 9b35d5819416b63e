/**
 * Turns prepared cores into a {@link io.learnedcodec.cli.report.Report}, and writes that as text,
 * JSON and one self-contained HTML page. The demo and {@code advise} both end here.
 */
package io.learnedcodec.cli.report;
