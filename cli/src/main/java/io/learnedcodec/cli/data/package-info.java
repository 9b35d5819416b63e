/**
 * Documents, places and queries for the demo and the benchmarks: read from tables, or generated.
 */
package io.learnedcodec.cli.data;
