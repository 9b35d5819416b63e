// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.codec;

import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.lucene.util.NamedSPILoader.NamedSPI;
import org.apache.lucene.util.Version;
import org.jspecify.annotations.Nullable;

/**
 * Holds the implementation that one of our SPI providers delegates to. The providers, {@link
 * LearnedCodec} and {@link Learned912PostingsFormat}, are thin proxies for two reasons.
 *
 * <p>First, Lucene instantiates every provider on the class path before it opens any index, so a
 * provider that failed to link would break stock indexes too. The implementation is therefore
 * created on first use, after the {@link Generation} has been checked.
 *
 * <p>Second, Lucene keeps the first provider of each name forever. A Solr node with modules loads
 * its jars several times and closes the earlier class loaders, which then cannot load any more
 * classes. So each later copy of a provider {@linkplain #offer offers} itself to the registered
 * one, which delegates to it from then on. The copies share no class of this jar, so they
 * communicate through {@link Consumer}. The delegating code must not use any class of this jar that
 * the provider's constructor has not already loaded.
 */
final class LazyDelegate<T extends NamedSPI> {
  private final Supplier<T> factory;
  private volatile @Nullable T target;

  LazyDelegate(Supplier<T> factory) {
    this.factory = factory;
  }

  /**
   * Returns the implementation. Under an unsupported Lucene it throws an exception that names the
   * right jar.
   */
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

  /**
   * Makes the earlier copy that {@code registry} has under the same name, if any, delegate to a new
   * provider.
   */
  static <T extends NamedSPI> void offer(T provider, Function<String, T> registry) {
    // This check also avoids a reentrant SPI lookup while Lucene is loading providers from its
    // own class loader.
    if (!isNodeWide(provider)) {
      return;
    }
    T registered;
    try {
      registered = registry.apply(provider.getName());
    } catch (IllegalArgumentException thisCopyIsTheFirst) {
      return;
    }
    if (registered.getClass() != provider.getClass()
        && isNodeWide(registered)
        && registered instanceof Consumer<?> earlier) {
      @SuppressWarnings("unchecked") // Every copy is a Consumer of its SPI type.
      Consumer<T> successors = (Consumer<T>) earlier;
      successors.accept(provider);
    }
  }

  /**
   * Returns true if the provider was loaded for the whole node, by a child of Lucene's class
   * loader. The loaders of cores and packages are further down, and may close while the node keeps
   * running.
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
