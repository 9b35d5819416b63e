// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.postings;

import io.learnedcodec.store.FileRegion;
import io.learnedcodec.store.RegionInput;
import java.io.IOException;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.Unwrappable;
import org.apache.lucene.util.automaton.CompiledAutomaton;
import org.jspecify.annotations.Nullable;

/** The terms of a field that has lists. Shared by all threads. */
final class TermsWithHotLists extends FilterLeafReader.FilterTerms
    implements HotTerms, Unwrappable<Terms> {
  private final ListsFile.Field lists;
  private final TermTable table;
  private final ListLayout layout;
  private final IndexInput file;
  private final FileRegion region;

  TermsWithHotLists(
      Terms terms, ListsFile.Field lists, ListLayout layout, IndexInput file, FileRegion region) {
    super(terms);
    this.lists = lists;
    this.table = new TermTable(lists.table(), lists.lists());
    this.layout = layout;
    this.file = file;
    this.region = region;
  }

  @Override
  public @Nullable HotList hotList(BytesRef term) throws IOException {
    RegionInput input = region.input();
    long entry = table.find(input, term);
    return entry == TermTable.NONE ? null : new ListCursor(file.clone(), input, layout, entry);
  }

  HotListTotals totals() {
    return new HotListTotals(lists.lists(), lists.postings(), lists.bytes());
  }

  @Override
  public Terms unwrap() {
    return in;
  }

  /**
   * Overridden because the inherited call site is shared with every other {@code FilterTerms}. That
   * makes it megamorphic, so it would not be inlined.
   */
  @Override
  public TermsEnum iterator() throws IOException {
    return in.iterator();
  }

  @Override
  public TermsEnum intersect(CompiledAutomaton compiled, @Nullable BytesRef startTerm)
      throws IOException {
    return in.intersect(compiled, startTerm);
  }

  @Override
  public BytesRef getMin() throws IOException {
    return in.getMin();
  }

  @Override
  public BytesRef getMax() throws IOException {
    return in.getMax();
  }

  @Override
  public String toString() {
    return in + " with " + lists.lists() + " hot lists";
  }
}
