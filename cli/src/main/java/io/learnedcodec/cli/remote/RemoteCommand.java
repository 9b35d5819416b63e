// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.remote;

import io.learnedcodec.cli.CliException;
import io.learnedcodec.cli.DurationConverter;
import io.learnedcodec.cli.Exit;
import io.learnedcodec.cli.Progress;
import io.learnedcodec.node.SolrHttp;
import io.learnedcodec.node.SolrHttpException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.PrintWriter;
import java.net.ConnectException;
import java.net.SocketException;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Callable;
import javax.net.ssl.SSLException;
import org.apache.http.NoHttpResponseException;
import org.apache.http.client.ClientProtocolException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** What the commands for a running Solr share: its URL, the credentials and the exit codes. */
@Command(
    exitCodeListHeading = "%nExit codes:%n",
    exitCodeList = {
      "0:Done.",
      "1:Failed.",
      "2:The command line is wrong.",
      "3:Done in part: a replica or a file failed, and is named.",
      "4:Solr cannot be reached.",
      "5:Solr refused the credentials."
    },
    footerHeading =
        "%nEnvironment:%n"
            + "  SOLR_USER, SOLR_PASSWORD    for Basic authentication%n"
            + "  SOLR_TOKEN                  a bearer token, such as a JWT%n"
            + "  SOLR_KEY_STORE_PASSWORD     the password of --key-store%n")
abstract class RemoteCommand implements Callable<Integer> {
  @Spec
  @SuppressWarnings("NullAway.Init") // Set by picocli.
  CommandSpec spec;

  @Parameters(
      index = "0",
      paramLabel = "URL",
      converter = HandlerUrl.Converter.class,
      description = "A core or a collection, such as http://localhost:8983/solr/products.")
  @SuppressWarnings("NullAway.Init") // Set by picocli.
  HandlerUrl url;

  @Option(names = "--json", description = "Print JSON.")
  boolean json;

  @Option(
      names = "--ca-cert",
      paramLabel = "FILE",
      description = "Trust the certificates in this PEM file, in place of Java's.")
  @Nullable Path caCert;

  @Option(
      names = "--key-store",
      paramLabel = "FILE",
      description = "Present the client certificate in this PKCS #12 or JKS file.")
  @Nullable Path keyStore;

  @Option(
      names = "--timeout",
      paramLabel = "TIME",
      converter = DurationConverter.class,
      description = "How long Solr may stay silent. Default: 15m.")
  Duration timeout = Duration.ofMinutes(15);

  private final Credentials credentials = new Credentials(System.getenv());

  abstract void run(Handler handler) throws IOException, InterruptedException;

  @Override
  public final Integer call() throws IOException, InterruptedException {
    try (SolrHttp http = connect(url.address())) {
      run(new Handler(http));
      return ExitCode.OK;
    } catch (SolrHttpException e) {
      throw refusal(e, !credentials.headers().isEmpty());
    } catch (SSLException e) {
      throw unreachable(
          "no TLS connection to "
              + url.server()
              + ": "
              + e.getMessage()
              + " (a private authority needs --ca-cert, a client certificate --key-store)");
    } catch (UnknownHostException e) {
      throw unreachable("cannot find the host of " + url.server());
    } catch (ConnectException e) {
      throw unreachable("cannot connect to " + url.server() + ": is Solr running?");
    } catch (NoHttpResponseException | ClientProtocolException e) {
      throw unreachable(
          url.server() + " gave no HTTP answer: does it expect https, or a --key-store?");
    } catch (SocketException | InterruptedIOException e) {
      throw unreachable("lost " + url.server() + ": " + e.getMessage());
    } finally {
      out().flush();
    }
  }

  /** Opens a client for a URL of this Solr, with the user's credentials and timeout. */
  final SolrHttp connect(String baseUrl) throws IOException {
    return new SolrHttp(baseUrl, credentials.headers(), credentials.tls(caCert, keyStore), timeout);
  }

  /** Explains the HTTP status 404. */
  String notFound() {
    return url.address()
        + " does not exist: check the name of the core or collection, and that it has the"
        + " handler, which 'learned-codec install' adds";
  }

  private static CliException unreachable(String why) {
    return new CliException(Exit.UNREACHABLE, why);
  }

  private CliException refusal(SolrHttpException e, boolean sentCredentials) {
    return switch (e.status()) {
      case 401 ->
          new CliException(
              Exit.DENIED,
              sentCredentials
                  ? "Solr did not accept the credentials in the environment"
                  : "Solr asks for credentials: set SOLR_USER and SOLR_PASSWORD, or SOLR_TOKEN");
      case 403 ->
          new CliException(
              Exit.DENIED,
              "Solr denied this user: status needs the permission config-read, and train and"
                  + " refresh need config-edit; install and uninstall need both, and in SolrCloud"
                  + " collection-admin-read");
      case 404 -> new CliException(notFound());
      default -> new CliException(String.valueOf(e.getMessage()), e);
    };
  }

  final PrintWriter out() {
    return spec.commandLine().getOut();
  }

  /** Progress goes to standard error, so that the output stays a report. */
  final Progress progress() {
    return new Progress(spec.commandLine().getErr());
  }
}
