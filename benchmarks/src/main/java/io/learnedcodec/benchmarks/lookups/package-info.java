// SPDX-License-Identifier: Apache-2.0
/** Requests that spend their time finding ids, places and ranges. */
package io.learnedcodec.benchmarks.lookups;
