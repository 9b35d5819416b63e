// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.codec;

import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.lucene.util.NamedSPILoader.NamedSPI;
import org.apache.lucene.util.Version;
import org.jspecify.annotations.Nullable;

/**
 * What one of the SPI classes forwards to. They are shells for two reasons.
 *
 * <p>Lucene constructs every provider on the class path before it opens any index, so one that does
 * not link would take stock indexes down too. The implementation is therefore made on first use,
 * after a check of the {@link Generation}.
 *
 * <p>Lucene also keeps the first provider of a name for good, whereas a Solr node with modules
 * loads its jars several times and closes the earlier class loaders, which can then load no more
 * classes. So each later copy of a shell {@linkplain #offer offers} itself to the registered one,
 * which forwards to it from then on. The copies share no class of this jar, and meet as a {@link
 * Consumer}. Forwarding must need no class of this jar that the shell's constructor did not load.
 */
final class Implementation<T extends NamedSPI> {
  private final Supplier<T> factory;
  private volatile @Nullable T target;

  Implementation(Supplier<T> factory) {
    this.factory = factory;
  }

  /** Fails, naming the right jar, beside a Lucene of another generation. */
  T get() {
    T known = target;
    return known == null ? make() : known;
  }

  private synchronized T make() {
    T made = target;
    if (made == null) {
      Generation.check(Version.LATEST);
      made = factory.get();
      target = made;
    }
    return made;
  }

  synchronized void forwardTo(T laterCopy) {
    target = laterCopy;
  }

  /** Hands a new shell to the earlier copy that {@code registry} has under its name, if any. */
  static <T extends NamedSPI> void offer(T shell, Function<String, T> registry) {
    // Also keeps us from asking Lucene while it fills its table from its own class loader.
    if (!isNodeWide(shell)) {
      return;
    }
    T registered;
    try {
      registered = registry.apply(shell.getName());
    } catch (IllegalArgumentException thisCopyIsTheFirst) {
      return;
    }
    if (registered.getClass() != shell.getClass()
        && isNodeWide(registered)
        && registered instanceof Consumer<?> earlier) {
      @SuppressWarnings("unchecked") // Every copy of a shell is a Consumer of its SPI type.
      Consumer<T> successors = (Consumer<T>) earlier;
      successors.accept(shell);
    }
  }

  /**
   * A node's class loaders are children of the one that has Lucene. Those of cores and packages are
   * further down, and close while the node runs on.
   */
  private static boolean isNodeWide(NamedSPI provider) {
    try {
      ClassLoader loader = provider.getClass().getClassLoader();
      return loader != null && loader.getParent() == NamedSPI.class.getClassLoader();
    } catch (SecurityException notUnderSolrsPolicy) {
      return false;
    }
  }
}
