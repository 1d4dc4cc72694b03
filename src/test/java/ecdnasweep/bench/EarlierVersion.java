package ecdnasweep.bench;

import static ecdnasweep.bench.Scoreboard.Target.atMost;

import ecdnasweep.bench.Measurements.Founder;
import ecdnasweep.sweep.Sweeps;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.lang3.reflect.MethodUtils;

/** Holds each case against the classes of an earlier version, which take turns with ours. */
final class EarlierVersion {
  private static final int TURNS = 30;

  private EarlierVersion() {}

  static void measure(Measurements bench) {
    WholeProgram earlier = bench.earlier();
    if (earlier == null) {
      throw new IllegalStateException("It needs --baseline.");
    }
    Scoreboard board = bench.board();
    board.heading("baseline: a realisation, against an earlier version", "us", "earlier us");
    try (URLClassLoader classes = classesOf(earlier.home())) {
      for (Founder founder : Founder.ALL) {
        compare(board, classes, founder.label(), founder.workload());
      }
      compare(board, classes, "two types", Workload.twoTypes(0.01, 2));
      for (EventCosts.Case each :
          Stream.of(EventCosts.types(), EventCosts.keys(), EventCosts.protocols())
              .flatMap(cases -> cases)
              .toList()) {
        compare(board, classes, each.label().replace(" against two", ""), each.workload());
      }
    } catch (IOException | ReflectiveOperationException e) {
      throw new IllegalStateException("Run mvn test-compile in the baseline. " + e, e);
    }
    board.heading("baseline: the whole program", "ours", "earlier");
    WholeProgram ours = bench.ours();
    double tiny = ours.time(ours.tinyRun()).wall();
    board.compare("a tiny job, s", tiny, earlier.time(earlier.tinyRun()).wall(), atMost(1.1));
    String large = Workload.twoTypes(0.01, 2).withSettings("stop.cells = 1e8").text(1);
    double bytes = ours.peakMemory(large);
    board.compare("10^8 cells, GB", bytes / 1e9, earlier.peakMemory(large) / 1e9, atMost(1.1));
  }

  /** Its own classes hide ours, and our libraries serve both. */
  private static URLClassLoader classesOf(Path home) throws IOException {
    List<URL> places = new ArrayList<>();
    String own = home + "/target/classes" + File.pathSeparator + home + "/target/test-classes";
    String all = own + File.pathSeparator + System.getProperty("java.class.path");
    for (String place : all.split(File.pathSeparator, -1)) {
      places.add(Path.of(place).toUri().toURL());
    }
    return new URLClassLoader(places.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
  }

  private static void compare(
      Scoreboard board, ClassLoader earlier, String label, Workload workload)
      throws ReflectiveOperationException {
    double[] seconds =
        WarmJvm.inTurns(
            TURNS, List.of(turn(Sweeps.class.getClassLoader(), workload), turn(earlier, workload)));
    board.compare(label, 1e6 * seconds[0], 1e6 * seconds[1], atMost(1.1));
  }

  /** Realisations out of these classes, on a new engine in each turn. */
  private static IntUnaryOperator turn(ClassLoader classes, Workload workload)
      throws ReflectiveOperationException {
    var maker = classes.loadClass(Workload.class.getName()).getDeclaredConstructors()[0];
    maker.setAccessible(true);
    Object job =
        MethodUtils.invokeMethod(
            maker.newInstance(workload.settings(), workload.grid()), true, "job", 1);
    Object engine = MethodUtils.invokeMethod(job, "engine");
    Object point = ((List<?>) MethodUtils.invokeMethod(job, "points")).get(0);
    Object recording = MethodUtils.invokeMethod(job, "recording");
    Class<?> sweeps = classes.loadClass(Sweeps.class.getName());
    int count = WarmJvm.realisations(workload.job(1), TURNS);
    return turn -> {
      try {
        MethodUtils.invokeStaticMethod(
            sweeps, "summarise", engine, point, recording, (long) turn, count);
        return count;
      } catch (ReflectiveOperationException e) {
        throw new IllegalStateException(
            "A version cannot run " + workload + ": " + e.getCause(), e);
      }
    };
  }
}
