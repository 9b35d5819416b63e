// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.columns;

import io.learnedcodec.profile.FieldUse;
import io.learnedcodec.profile.Usage;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReader;
import org.jspecify.annotations.Nullable;

/**
 * The columns of one index: for each segment, copies of its most used fields in layouts that are
 * faster to read than doc values.
 *
 * <p>A request calls {@link #use}, which counts it, and gets whichever columns exist. It never
 * waits for one. All other work happens in {@link #maintain}, which the owner runs in the
 * background whenever the store asks for it. That ranks the possible columns by the time that they
 * save for each byte, drops those that do not fit the budget, and builds the missing ones.
 *
 * <p>A file is named by its segment's id, so it outlives commits and restarts. One that is missing,
 * damaged or of another version is built again, and a failure to build costs only speed.
 *
 * @lucene.internal
 */
public final class ColumnStore implements Closeable {
  /** Columns leave as much disk free as the index takes, up to this, since merges need it. */
  private static final long MAX_RESERVE_BYTES = 10L << 30;

  private final ColumnFolder folder;
  private final ColumnLimits limits;
  private final Runnable onWork;
  private final OpenSegments segments = new OpenSegments(this::requestMaintenance);
  private final FieldWeights weights = new FieldWeights(segments, this::requestMaintenance);
  private final ColumnPlanner planner;
  private final ColumnBuilder builder;
  private final AtomicBoolean isRequested = new AtomicBoolean();
  private final AtomicBoolean isSweepDue = new AtomicBoolean(true);

  private volatile ColumnSettings settings = ColumnSettings.NONE;
  private volatile Map<FieldUse, Map<String, Double>> learned = Map.of();
  private volatile ColumnReport report = ColumnReport.EMPTY;
  private volatile @Nullable Exception failure;
  private volatile int unfinished;
  private volatile boolean mayWrite = true;
  private volatile boolean isClosed;
  private boolean hasReadFolder;

  /**
   * Creates a store, which touches no file until it has a reader and is maintained.
   *
   * @param folder is created when it is first needed. No other store may use it
   * @param onWork is called, on any thread, when {@link #maintain} should run. It must not wait
   */
  public ColumnStore(Path folder, ColumnLimits limits, Runnable onWork) {
    this.folder = new ColumnFolder(folder);
    this.limits = limits;
    this.onWork = onWork;
    this.planner = new ColumnPlanner(weights, this.folder, limits, e -> failure = e);
    this.builder = new ColumnBuilder(this.folder, limits);
    limits.addStore();
  }

  /** Makes a kind known, so that its columns can be opened or built before a request uses them. */
  public void register(ColumnKind<?> kind) {
    weights.register(kind);
  }

  /** Counts one request for a field's columns, and returns them. This takes no lock. */
  public <T> FieldColumns<T> use(ColumnKind<T> kind, String field) {
    return weights.use(kind, field);
  }

  public void configure(ColumnSettings newSettings) {
    settings = newSettings;
    requestMaintenance();
  }

  /** Sets a profile's requests, which count in addition to those that the store sees. */
  public void learnFrom(Usage usage) {
    Map<FieldUse, Map<String, Double>> uses = new EnumMap<>(FieldUse.class);
    for (FieldUse use : FieldUse.values()) {
      uses.put(use, usage.fields(use, FieldWeights.MAX_RANKED));
    }
    learned = uses;
    requestMaintenance();
  }

  /** Names the reader to build columns for. The store does not keep it open. */
  public void setReader(IndexReader newest) {
    segments.setReader(newest);
    requestMaintenance();
  }

  /**
   * Withdraws the columns whose files another program has changed. It also has the next maintenance
   * remove stray files and try again after a failure to write. Call it now and then.
   */
  public void recheck() {
    withdrawChanged();
    mayWrite = true;
    isSweepDue.set(true);
    requestMaintenance();
  }

  /** Withdraws every column at once, and builds none until the store is configured again. */
  public void discardAll() {
    settings = ColumnSettings.NONE;
    columns().forEach(column -> column.value = null);
    recheck();
  }

  /** The number of builds that are waiting or running. It is at least 1 until all work is done. */
  public int pending() {
    boolean awaitsReader = segments.current() == null && settings.diskPercent() > 0;
    // Maintenance raises the count before it takes the request, so this order misses neither.
    return Math.max(awaitsReader || isRequested.get() ? 1 : 0, unfinished);
  }

  /** What the latest maintenance has left. */
  public ColumnReport report() {
    return report;
  }

  /** Why a column could not be built. A failure of the disk is forgotten at the next attempt. */
  public @Nullable Exception failure() {
    return failure;
  }

  private void requestMaintenance() {
    if (!isClosed && !isRequested.getAndSet(true)) {
      onWork.run();
    }
  }

  /** Brings the columns up to date with the newest reader. This can take long. */
  public synchronized void maintain() {
    unfinished = 1;
    isRequested.set(false);
    if (mayWrite && failure instanceof IOException) {
      failure = null;
    }
    try {
      Map<Segment, SegmentView> newest = segments.current();
      if (newest != null && !isClosed) {
        dropUnusable();
        update(newest);
      }
    } catch (CancellationException readerIsClosed) {
      // Either a newer reader has asked for the next maintenance, or the index is closing.
    } catch (IOException | RuntimeException e) {
      failure = e;
    } finally {
      unfinished = 0;
    }
  }

  private void dropUnusable() {
    withdrawChanged();
    columns().filter(column -> column.value == null).forEach(folder::drop);
    segments.removeGone().forEach(segment -> segment.columns().forEach(folder::drop));
    folder.freeSpace();
  }

  private void withdrawChanged() {
    columns()
        .forEach(
            column -> {
              MappedFile file = column.file;
              if (file != null && !file.isUnchanged()) {
                column.value = null;
              }
            });
  }

  private void update(Map<Segment, SegmentView> newest) throws IOException {
    if (!hasReadFolder) {
      hasReadFolder = true;
      useColumnsOnDisk();
    }
    ColumnPlan plan;
    do {
      plan = planner.plan(newest, settings, learned);
      if (isSweepDue.getAndSet(false)) {
        sweep(plan);
      }
    } while (!carryOut(plan, newest));
    report = ColumnReport.of(plan);
    folder.noteLeftOut(plan.budgetBytes() == 0 ? List.of() : report.leftOut());
  }

  private void useColumnsOnDisk() throws IOException {
    for (Path file : ColumnFolder.list(folder.path())) {
      try {
        weights.useAgain(ColumnFile.readId(file));
      } catch (IOException damaged) {
        // The sweep removes it.
      }
    }
  }

  private void sweep(ColumnPlan plan) throws IOException {
    Set<Path> wanted = new HashSet<>();
    Stream.concat(plan.chosen().stream(), columns().filter(Column::isBuilt))
        .forEach(column -> wanted.add(folder.fileOf(column.id)));
    folder.keepOnly(wanted);
  }

  /** Returns false if a column was larger than its estimate, so that the plan no longer holds. */
  private boolean carryOut(ColumnPlan plan, Map<Segment, SegmentView> newest) {
    plan.chosen().stream().filter(column -> !column.isBuilt()).forEach(builder::reopen);
    report = ColumnReport.of(plan);
    List<Column<?>> missing = plan.chosen().stream().filter(column -> !column.isBuilt()).toList();
    long reserve = Math.min(ColumnPlanner.indexBytes(newest), MAX_RESERVE_BYTES);
    long free = plan.freeBytes();
    long spare = free - missing.stream().mapToLong(column -> column.bytes).sum();
    for (int i = 0; i < missing.size() && spare >= 0; i++) {
      // A newer reader gets a new plan, but one build comes first so that commits starve none.
      if (!mayWrite || isClosed || (i > 0 && segments.current() != newest)) {
        return true;
      }
      unfinished = missing.size() - i;
      Column<?> column = missing.get(i);
      long estimate = column.bytes;
      build(column, free, reserve);
      spare -= column.bytes - estimate;
      free -= column.isBuilt() ? column.bytes : 0;
    }
    return spare >= 0;
  }

  private void build(Column<?> column, long maxBytes, long reserveBytes) {
    Map<Segment, SegmentView> newest = segments.current();
    SegmentView view = newest == null ? null : newest.get(column.segment);
    LeafReader reader = view == null ? null : view.reader;
    if (view == null || reader == null || !column.fits(reader, view)) {
      return;
    }
    // It stays so unless the kind returns or is interrupted, so that not even an Error repeats.
    column.isPossible = false;
    try {
      column.isPossible =
          builder.build(
              column,
              reader,
              maxBytes,
              reserveBytes,
              () -> !isClosed && segments.isCurrent(column.segment));
    } catch (CancellationException noLongerWanted) {
      // The column was too large, its segment has been merged away, or the store is closing.
      column.isPossible = true;
    } catch (IOException e) {
      column.isPossible = true;
      mayWrite = false;
      failure = e;
    } catch (RuntimeException e) {
      failure = new IllegalStateException("Could not build " + column.id, e);
    }
  }

  private Stream<Column<?>> columns() {
    return segments.all().stream().flatMap(segment -> segment.columns().stream());
  }

  /** Cancels a build that is running and waits for it to end. The files stay for the next store. */
  @Override
  public void close() {
    boolean wasClosed = isClosed;
    isClosed = true;
    synchronized (this) {
      if (!wasClosed) {
        limits.removeStore();
      }
      columns().forEach(column -> column.segment.remove(column));
      folder.close();
      isRequested.set(false);
    }
  }

  /** Deletes the files of a closed store, and its folder. */
  public synchronized void deleteFiles() throws IOException {
    folder.keepOnly(Set.of());
    folder.noteLeftOut(List.of());
  }
}
