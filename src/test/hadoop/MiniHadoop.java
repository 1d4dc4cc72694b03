import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Predicate;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hdfs.HdfsConfiguration;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.apache.hadoop.hdfs.MiniDFSNNTopology;
import org.apache.hadoop.yarn.conf.YarnConfiguration;
import org.apache.hadoop.yarn.server.MiniYARNCluster;

/**
 * Hadoop's own HDFS and YARN on 127.0.0.1, until this process is killed. HDFS has two name nodes
 * behind one name service. The argument is a folder. Its empty "conf" must be on the class path,
 * where the node manager looks, and becomes a HADOOP_CONF_DIR.
 */
public final class MiniHadoop {
  private static final String LOOPBACK = "127.0.0.1";
  private static final String SERVICE = "lab";

  public static void main(String[] args) throws Exception {
    Path folder = Path.of(args[0]);
    Path conf = folder.resolve("conf");

    // As at a real site, only hdfs-site.xml says what the name service stands for.
    Configuration hdfs = startHdfs(folder.resolve("hdfs"));
    write(hdfs, key -> key.startsWith("dfs."), conf.resolve("hdfs-site.xml"));
    write(hdfs, key -> key.startsWith("fs."), conf.resolve("core-site.xml"));

    Configuration yarn = startYarn(hdfs);
    write(yarn, key -> key.matches("yarn.resourcemanager.*address"), conf.resolve("yarn-site.xml"));
    System.out.println("Hadoop is up");
    Thread.currentThread().join();
  }

  /** Returns the settings that a client needs. */
  private static Configuration startHdfs(Path folder) throws IOException {
    MiniDFSNNTopology.NSConf service =
        new MiniDFSNNTopology.NSConf(SERVICE)
            .addNN(new MiniDFSNNTopology.NNConf("nn0"))
            .addNN(new MiniDFSNNTopology.NNConf("nn1"));
    MiniDFSCluster cluster =
        new MiniDFSCluster.Builder(new HdfsConfiguration(), folder.toFile())
            .nnTopology(new MiniDFSNNTopology().addNameservice(service))
            .build();
    // Clients try nn0 first, and so must fail over.
    cluster.transitionToActive(1);

    Configuration client = new Configuration(false);
    client.set("fs.defaultFS", "hdfs://" + SERVICE);
    client.set("dfs.nameservices", SERVICE);
    client.set("dfs.ha.namenodes." + SERVICE, "nn0,nn1");
    for (int node = 0; node < 2; node++) {
      client.set(
          "dfs.namenode.rpc-address." + SERVICE + ".nn" + node,
          LOOPBACK + ":" + cluster.getNameNodePort(node));
    }
    client.set(
        "dfs.client.failover.proxy.provider." + SERVICE,
        "org.apache.hadoop.hdfs.server.namenode.ha.ConfiguredFailoverProxyProvider");
    client.setInt("dfs.replication", 1);
    return client;
  }

  private static Configuration startYarn(Configuration hdfs) throws Exception {
    Configuration settings = new YarnConfiguration();
    hdfs.forEach(entry -> settings.set(entry.getKey(), entry.getValue()));
    Map.of(
            "yarn.resourcemanager.bind-host", LOOPBACK,
            "yarn.nodemanager.bind-host", LOOPBACK,
            "yarn.nodemanager.env-whitelist", "JAVA_HOME,JAVA_TOOL_OPTIONS,SPARK_LOCAL_IP,PATH",
            "yarn.nodemanager.disk-health-checker.enable", "false",
            "yarn.resourcemanager.nodemanagers.heartbeat-interval-ms", "200",
            "yarn.scheduler.capacity.maximum-am-resource-percent", "1",
            "yarn.scheduler.capacity.root.queues", "default",
            "yarn.scheduler.capacity.root.default.capacity", "100")
        .forEach(settings::set);
    MiniYARNCluster cluster = new MiniYARNCluster("yarn", 1, 1, 1);
    cluster.init(settings);
    cluster.start();
    if (!cluster.waitForNodeManagersToConnect(120_000)) {
      throw new IllegalStateException("The node manager did not connect.");
    }
    return cluster.getConfig();
  }

  private static void write(Configuration all, Predicate<String> wanted, Path file)
      throws IOException {
    Configuration some = new Configuration(false);
    for (Map.Entry<String, String> entry : all) {
      if (wanted.test(entry.getKey())) {
        some.set(entry.getKey(), all.get(entry.getKey()));
      }
    }
    try (OutputStream out = Files.newOutputStream(file)) {
      some.writeXml(out);
    }
  }
}
