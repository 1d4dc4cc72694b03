package ecdnasweep.launch;

import ecdnasweep.testing.Command;
import ecdnasweep.testing.Command.Running;
import ecdnasweep.testing.Installed;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import software.amazon.awssdk.auth.credentials.AwsBasicCredentials;
import software.amazon.awssdk.core.exception.SdkException;
import software.amazon.awssdk.core.sync.RequestBody;
import software.amazon.awssdk.http.apache5.Apache5HttpClient;
import software.amazon.awssdk.regions.Region;
import software.amazon.awssdk.services.s3.S3Client;

/** An S3 server with one bucket: SeaweedFS, on loopback. */
final class S3Server implements AutoCloseable {
  static final String BUCKET = "sweeps";
  private static final String KEY = "test-key";
  private static final String SECRET = "test-secret";
  private static final List<String> SERVICES = List.of("s3", "master", "volume", "filer");

  private final List<Integer> ports = Ports.free(2 * SERVICES.size());
  private final String endpoint = "http://127.0.0.1:" + ports.get(0);
  private final Running server;

  S3Server(Path folder) throws IOException {
    Path identities =
        Files.writeString(
            folder.resolve("s3.json"),
            """
            {"identities": [{"name": "test", "actions": ["Admin"],
              "credentials": [{"accessKey": "%s", "secretKey": "%s"}]}]}"""
                .formatted(KEY, SECRET));
    Command weed =
        Command.of(Installed.WEED.path(), "-logtostderr", "server", "-dir=" + folder)
            .args("-ip=127.0.0.1", "-ip.bind=127.0.0.1", "-master.telemetry=false")
            .args("-master.volumeSizeLimitMB=64", "-volume.max=32", "-volume.minFreeSpace=100MiB")
            .args("-s3", "-s3.config=" + identities, "-s3.port.iceberg=0")
            .in(folder);
    for (int i = 0; i < SERVICES.size(); i++) {
      String flag = "-" + SERVICES.get(i) + ".port";
      weed.args(flag + "=" + ports.get(2 * i), flag + ".grpc=" + ports.get(2 * i + 1));
    }
    server = weed.start();
  }

  void awaitBucket() {
    try (S3Client client =
        S3Client.builder()
            .httpClientBuilder(Apache5HttpClient.builder())
            .endpointOverride(URI.create(endpoint))
            .forcePathStyle(true)
            .region(Region.US_EAST_1)
            .credentialsProvider(() -> AwsBasicCredentials.create(KEY, SECRET))
            .build()) {
      server.awaitThat(
          "it makes a bucket", succeeds(() -> client.createBucket(b -> b.bucket(BUCKET))));
      RequestBody body = RequestBody.fromString("ready");
      server.awaitThat(
          "it stores a file",
          succeeds(() -> client.putObject(b -> b.bucket(BUCKET).key("ready"), body)));
    }
  }

  private static BooleanSupplier succeeds(Runnable request) {
    return () -> {
      try {
        request.run();
        return true;
      } catch (SdkException notYet) {
        return false;
      }
    };
  }

  /** With endpoint, region and provider all given, S3A has no reason to ask any other host. */
  Map<String, String> hadoopSettings() {
    return Map.of(
        "fs.s3a.endpoint",
        endpoint,
        "fs.s3a.endpoint.region",
        "us-east-1",
        "fs.s3a.path.style.access",
        "true",
        "fs.s3a.aws.credentials.provider",
        "org.apache.hadoop.fs.s3a.SimpleAWSCredentialsProvider",
        "fs.s3a.access.key",
        KEY,
        "fs.s3a.secret.key",
        SECRET);
  }

  @Override
  public void close() {
    server.close();
  }
}
