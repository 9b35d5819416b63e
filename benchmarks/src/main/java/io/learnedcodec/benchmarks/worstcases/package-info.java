// SPDX-License-Identifier: Apache-2.0
/** Looks among random requests for those that the plugin makes slower. */
package io.learnedcodec.benchmarks.worstcases;
