package ecdnasweep.launch;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import ecdnasweep.testing.Command;
import ecdnasweep.testing.Command.Running;
import ecdnasweep.testing.Installed;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.function.BooleanSupplier;

/** A real Slurm of one node on loopback, with its own settings and its own MUNGE key. */
final class SlurmCluster implements AutoCloseable {
  private final Path controller = Installed.SLURMCTLD.path();
  private final Path folder;
  private final List<Running> daemons = new ArrayList<>();

  SlurmCluster(Path folder) {
    this.folder = folder;
  }

  void start() throws IOException {
    writeSettings();
    Path key = Files.writeString(folder.resolve("munge.key"), UUID.randomUUID().toString());
    Running munge =
        startDaemon(
            command("munged", "--foreground", "--force", "--key-file", key)
                .args("--socket", folder.resolve("munge"))
                .args("--pid-file", folder.resolve("munge.pid"))
                .args("--seed-file", folder.resolve("munge.seed")));
    munge.awaitThat("MUNGE is up", () -> Files.exists(folder.resolve("munge")));
    startDaemon(command(controller, "-D"));
    startDaemon(command("slurmd", "-D", "-N", "node"))
        .awaitThat(
            "the node is idle", () -> command("sinfo", "-ho", "%T").run().out().equals("idle\n"));
  }

  private void writeSettings() throws IOException {
    // Slurm can bind only to every address, or to that of the machine's name.
    InetAddress host = InetAddress.getLocalHost();
    assumeTrue(host.isLoopbackAddress(), host + " is not a loopback address");
    List<Integer> ports = Ports.free(2);
    Files.writeString(
        folder.resolve("slurm.conf"),
        """
        ClusterName=test
        SlurmctldHost=localhost(%5$s)
        CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
        SlurmctldPort=%2$d
        SlurmdPort=%3$d
        SlurmUser=%4$s
        SlurmdUser=%4$s
        # A requeued job waits until its credential has expired.
        AuthInfo=socket=%1$s/munge,cred_expire=10
        StateSaveLocation=%1$s/state
        SlurmdSpoolDir=%1$s/spool
        SlurmctldPidFile=%1$s/slurmctld.pid
        SlurmdPidFile=%1$s/slurmd.pid
        MessageTimeout=60
        ProctrackType=proctrack/linuxproc
        SelectType=select/cons_tres
        SelectTypeParameters=CR_CPU_Memory
        SchedulerParameters=sched_interval=1,batch_sched_delay=0
        SlurmdParameters=config_overrides
        NodeName=node NodeHostname=localhost NodeAddr=%5$s CPUs=2 RealMemory=4096
        PartitionName=all Nodes=node Default=YES
        """
            .formatted(
                folder,
                ports.get(0),
                ports.get(1),
                System.getProperty("user.name"),
                host.getHostAddress()));
  }

  private Running startDaemon(Command daemon) {
    daemons.add(daemon.start());
    return daemons.get(daemons.size() - 1);
  }

  /** One of Slurm's commands, pointed at this cluster. */
  Command command(Object... words) {
    return Command.of(words).env("SLURM_CONF", folder.resolve("slurm.conf"));
  }

  void awaitThat(String what, BooleanSupplier condition) {
    daemons.get(daemons.size() - 1).awaitThat(what, condition);
  }

  boolean isIdle() {
    return command("squeue", "--noheader").output().isEmpty();
  }

  /** Cancels the jobs first, since their processes do not descend from the daemons. */
  @Override
  public void close() {
    try {
      if (daemons.size() == 3) {
        command("scancel", "--partition=all").run();
        awaitThat("no job is left", this::isIdle);
      }
    } finally {
      daemons.forEach(Running::close);
    }
  }
}
