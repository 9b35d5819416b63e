// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.remote;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.learnedcodec.cli.CliException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.util.Base64;
import java.util.Map;
import javax.net.ssl.SSLContext;
import org.apache.http.ssl.SSLContextBuilder;
import org.jspecify.annotations.Nullable;

/**
 * The credentials and TLS settings for a running Solr. Secrets come from the environment, because
 * other users of the machine can read a command line.
 */
final class Credentials {
  private final Map<String, String> environment;

  Credentials(Map<String, String> environment) {
    this.environment = environment;
  }

  Map<String, String> headers() {
    String user = variable("SOLR_USER");
    String password = variable("SOLR_PASSWORD");
    String token = variable("SOLR_TOKEN").strip();
    if (!token.isEmpty()) {
      if (!password.isEmpty()) {
        throw new CliException("both SOLR_TOKEN and SOLR_PASSWORD are set: unset one");
      }
      return Map.of("Authorization", "Bearer " + token);
    } else if (password.isEmpty()) {
      // Solr's Docker image sets SOLR_USER to its Unix account, so that alone means nothing.
      return Map.of();
    } else if (user.isEmpty()) {
      throw new CliException("SOLR_PASSWORD is set, but SOLR_USER is not");
    }
    byte[] pair = (user + ":" + password).getBytes(UTF_8);
    return Map.of("Authorization", "Basic " + Base64.getEncoder().encodeToString(pair));
  }

  /** With neither file, Java's own settings apply, such as {@code javax.net.ssl.trustStore}. */
  SSLContext tls(@Nullable Path caCert, @Nullable Path keyStore) throws IOException {
    try {
      if (caCert == null && keyStore == null) {
        return SSLContext.getDefault();
      }
      SSLContextBuilder context = SSLContextBuilder.create();
      if (caCert != null) {
        context.loadTrustMaterial(authorities(caCert), null);
      }
      if (keyStore != null) {
        addClientKey(keyStore, context);
      }
      return context.build();
    } catch (GeneralSecurityException e) {
      throw new CliException("cannot set up TLS: " + e.getMessage(), e);
    }
  }

  private static KeyStore authorities(Path pem) throws IOException, GeneralSecurityException {
    KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
    store.load(null, null);
    try (InputStream in = Files.newInputStream(pem)) {
      for (Certificate each : CertificateFactory.getInstance("X.509").generateCertificates(in)) {
        store.setCertificateEntry("authority-" + store.size(), each);
      }
    } catch (CertificateException e) {
      throw new CliException(pem + " is not a PEM file of certificates", e);
    }
    if (store.size() == 0) {
      throw new CliException(pem + " holds no certificate");
    }
    return store;
  }

  private void addClientKey(Path file, SSLContextBuilder context) throws IOException {
    char[] password = variable("SOLR_KEY_STORE_PASSWORD").toCharArray();
    byte[] bytes = Files.readAllBytes(file);
    try {
      KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
      store.load(new ByteArrayInputStream(bytes), password);
      context.loadKeyMaterial(store, password);
    } catch (IOException | GeneralSecurityException e) {
      throw new CliException(
          "cannot open the key store " + file + " with SOLR_KEY_STORE_PASSWORD: " + e.getMessage(),
          e);
    }
  }

  private String variable(String name) {
    return environment.getOrDefault(name, "");
  }
}
