/** The benchmarks behind the published figures, one package a subcommand. */
package io.learnedcodec.benchmarks;
