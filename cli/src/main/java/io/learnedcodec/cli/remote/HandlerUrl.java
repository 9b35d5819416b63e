// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.remote;

import io.learnedcodec.config.PluginLines;
import io.learnedcodec.querylog.Printable;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/**
 * The URL of a core's or a collection's {@code LearnedHandler}, in parts.
 *
 * @param server the scheme, host and port
 * @param core the URL of the core or the collection
 * @param path the handler's name
 */
record HandlerUrl(String server, String core, String path) {
  private static final String EXAMPLE = "such as http://localhost:8983/solr/products";

  /** The admin UI's address of a core, as people copy it from a browser. */
  private static final Pattern ADMIN_UI = Pattern.compile("/#/([^/~?]+).*");

  /** Takes a core's URL, with or without a scheme, or that of a handler below {@code /admin/}. */
  static HandlerUrl parse(String text) {
    if (text.contains("@")) {
      // The message must not repeat the password.
      throw new TypeConversionException(
          "put credentials in SOLR_USER and SOLR_PASSWORD, not in the URL");
    }
    URI uri;
    try {
      String plain = ADMIN_UI.matcher(text).replaceFirst("/$1");
      uri = new URI(plain.contains("://") ? plain : "http://" + plain);
    } catch (URISyntaxException e) {
      throw notACore(text);
    }
    String path = Objects.requireNonNullElse(uri.getRawPath(), "").replaceFirst("/+$", "");
    if (!Set.of("http", "https").contains(String.valueOf(uri.getScheme()))
        || uri.getRawAuthority() == null
        || uri.getRawAuthority().startsWith(".")
        || uri.getPort() > 0xffff
        || uri.getRawQuery() != null
        || uri.getRawFragment() != null
        || path.isEmpty()
        || path.equals("/solr")) {
      throw notACore(text);
    }
    String server = uri.getScheme() + "://" + uri.getRawAuthority();
    int handler = path.lastIndexOf("/admin/");
    return handler <= 0
        ? new HandlerUrl(server, server + path, PluginLines.HANDLER)
        : new HandlerUrl(server, server + path.substring(0, handler), path.substring(handler));
  }

  /** Returns the whole URL of the handler. */
  String address() {
    return core + path;
  }

  /** Returns the node's base URL, which usually ends in {@code /solr}. */
  String solr() {
    return core.substring(0, core.lastIndexOf('/'));
  }

  /** Returns the name of the core, collection or alias. */
  String name() {
    return core.substring(core.lastIndexOf('/') + 1);
  }

  private static TypeConversionException notACore(String text) {
    return new TypeConversionException(
        Printable.quote(text) + " is not the URL of a core or collection, " + EXAMPLE);
  }

  /** Converts a command-line argument for picocli. */
  static final class Converter implements ITypeConverter<HandlerUrl> {
    @Override
    public HandlerUrl convert(String text) {
      return parse(text);
    }
  }
}
