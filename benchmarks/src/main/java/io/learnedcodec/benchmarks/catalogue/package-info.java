// SPDX-License-Identifier: Apache-2.0
/** Faceted pages of a catalogue, also while commits keep coming. */
package io.learnedcodec.benchmarks.catalogue;
