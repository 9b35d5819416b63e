// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.node;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLEncoder;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import javax.net.ssl.SSLContext;
import org.apache.http.HttpEntity;
import org.apache.http.client.config.RequestConfig;
import org.apache.http.client.methods.CloseableHttpResponse;
import org.apache.http.client.methods.HttpGet;
import org.apache.http.client.methods.HttpPost;
import org.apache.http.client.methods.HttpUriRequest;
import org.apache.http.config.RegistryBuilder;
import org.apache.http.conn.socket.ConnectionSocketFactory;
import org.apache.http.conn.socket.PlainConnectionSocketFactory;
import org.apache.http.conn.ssl.SSLConnectionSocketFactory;
import org.apache.http.entity.ByteArrayEntity;
import org.apache.http.entity.ContentType;
import org.apache.http.entity.InputStreamEntity;
import org.apache.http.impl.client.CloseableHttpClient;
import org.apache.http.impl.client.HttpClients;
import org.apache.http.impl.conn.PoolingHttpClientConnectionManager;
import org.apache.http.message.BasicHeader;
import org.apache.http.ssl.SSLContexts;
import org.apache.http.util.EntityUtils;

/**
 * A small, thread-safe, blocking client for Solr's JSON answers. Paths start with a slash, and
 * parameters are given as name, value, name, value. An error status is a {@link SolrHttpException}.
 */
public final class SolrHttp implements Closeable {
  private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(15);
  private static final int MAX_CONNECTIONS = 32;
  private static final int IDLE_CHECK_MILLIS = 200;

  private final ObjectMapper json = new ObjectMapper();
  private final String baseUrl;
  private final CloseableHttpClient client;

  public SolrHttp(String baseUrl) {
    this(baseUrl, Map.of());
  }

  /** Sends {@code headers}, such as {@code Authorization}, with every request. */
  public SolrHttp(String baseUrl, Map<String, String> headers) {
    this(baseUrl, headers, SSLContexts.createDefault(), SolrNode.TIMEOUT);
  }

  /** Also takes the TLS settings for https, and the socket timeout. */
  public SolrHttp(String baseUrl, Map<String, String> headers, SSLContext tls, Duration timeout) {
    this.baseUrl = baseUrl;
    PoolingHttpClientConnectionManager pool =
        new PoolingHttpClientConnectionManager(
            RegistryBuilder.<ConnectionSocketFactory>create()
                .register("http", PlainConnectionSocketFactory.getSocketFactory())
                .register("https", new SSLConnectionSocketFactory(tls))
                .build());
    pool.setMaxTotal(MAX_CONNECTIONS);
    pool.setDefaultMaxPerRoute(MAX_CONNECTIONS);
    pool.setValidateAfterInactivity(IDLE_CHECK_MILLIS);
    client =
        HttpClients.custom()
            .setConnectionManager(pool)
            .setDefaultRequestConfig(
                RequestConfig.custom()
                    .setConnectTimeout((int) CONNECT_TIMEOUT.toMillis())
                    .setSocketTimeout((int) Math.min(timeout.toMillis(), Integer.MAX_VALUE))
                    .setAuthenticationEnabled(false)
                    .build())
            .setDefaultHeaders(
                headers.entrySet().stream()
                    .map(header -> new BasicHeader(header.getKey(), header.getValue()))
                    .toList())
            .disableAutomaticRetries()
            .disableRedirectHandling()
            .disableContentCompression()
            .disableCookieManagement()
            .build();
  }

  public JsonNode get(String path, String... params) throws IOException {
    return parse(getBytes(path, params));
  }

  /** The body of the answer, unparsed. */
  public byte[] getBytes(String path, String... params) throws IOException {
    return send(new HttpGet(url(path, params)));
  }

  /** Sends a POST request without a body. */
  public JsonNode post(String path, String... params) throws IOException {
    return parse(send(new HttpPost(url(path, params))));
  }

  /** Streams {@code body}, and closes it. */
  public JsonNode post(String path, String contentType, InputStream body, String... params)
      throws IOException {
    return post(path, new InputStreamEntity(body, ContentType.parse(contentType)), params);
  }

  /** Posts lists, maps, records and plain values as JSON. */
  public JsonNode postJson(String path, Object body, String... params) throws IOException {
    byte[] bytes = json.writeValueAsBytes(body);
    return post(path, new ByteArrayEntity(bytes, ContentType.APPLICATION_JSON), params);
  }

  private JsonNode post(String path, HttpEntity body, String[] params) throws IOException {
    HttpPost request = new HttpPost(url(path, params));
    request.setEntity(body);
    return parse(send(request));
  }

  private String url(String path, String[] params) {
    if (params.length % 2 != 0) {
      throw new IllegalArgumentException("no value for " + params[params.length - 1]);
    }
    StringJoiner query = new StringJoiner("&", "?", "").setEmptyValue("");
    for (int i = 0; i < params.length; i += 2) {
      query.add(
          URLEncoder.encode(params[i], UTF_8) + "=" + URLEncoder.encode(params[i + 1], UTF_8));
    }
    return baseUrl + path + query;
  }

  private byte[] send(HttpUriRequest request) throws IOException {
    try (CloseableHttpResponse response = client.execute(request)) {
      HttpEntity entity = response.getEntity();
      byte[] body = entity == null ? new byte[0] : EntityUtils.toByteArray(entity);
      int status = response.getStatusLine().getStatusCode();
      if (status / 100 != 2) {
        throw failure(status, body, response.getStatusLine().getReasonPhrase());
      }
      return body;
    }
  }

  private SolrHttpException failure(int status, byte[] body, String phrase) throws IOException {
    JsonNode error;
    try {
      error = json.readTree(body).path("error");
    } catch (JacksonException notJson) {
      return new SolrHttpException(status, phrase, List.of());
    }
    String firstLineOfTrace = error.path("trace").asText().lines().findFirst().orElse(phrase);
    List<String> details = new ArrayList<>();
    for (JsonNode command : error.path("details")) {
      command.path("errorMessages").forEach(message -> details.add(message.asText()));
    }
    return new SolrHttpException(status, error.path("msg").asText(firstLineOfTrace), details);
  }

  private JsonNode parse(byte[] body) throws IOException {
    try {
      return json.readTree(body);
    } catch (JacksonException e) {
      throw new IOException(baseUrl + " did not answer in JSON: is it Solr?", e);
    }
  }

  @Override
  public void close() throws IOException {
    client.close();
  }
}
