// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.remote;

import io.learnedcodec.querylog.Printable;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/**
 * Where a core's learned handler is.
 *
 * @param server the scheme, host and port
 * @param address the whole URL of the handler
 */
record HandlerUrl(String server, String address) {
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
    return new HandlerUrl(
        server, server + path + (path.contains("/admin/") ? "" : "/admin/learned"));
  }

  /** Whether the path has this name of a core or a collection. */
  boolean names(String index) {
    return address.indexOf("/" + index + "/", server.length()) >= 0;
  }

  private static TypeConversionException notACore(String text) {
    return new TypeConversionException(
        Printable.quote(text) + " is not the URL of a core or collection, " + EXAMPLE);
  }

  /** Lets picocli read one. */
  static final class Converter implements ITypeConverter<HandlerUrl> {
    @Override
    public HandlerUrl convert(String text) {
      return parse(text);
    }
  }
}
