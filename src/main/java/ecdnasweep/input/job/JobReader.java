package ecdnasweep.input.job;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.typesafe.config.ConfigObject;
import ecdnasweep.input.hocon.HoconSources;
import ecdnasweep.input.hocon.JobFiles;
import ecdnasweep.input.hocon.Location;
import ecdnasweep.input.hocon.Node;
import ecdnasweep.input.job.TopLevelReader.Stored;
import ecdnasweep.job.FitJob;
import ecdnasweep.job.Job;
import ecdnasweep.job.SweepJob;
import ecdnasweep.model.BadInputException;
import ecdnasweep.store.run.RunIdentity;
import ecdnasweep.store.run.RunRecord;
import ecdnasweep.text.Encoding;
import ecdnasweep.text.Place;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads jobs. Every fault is a {@link BadInputException}. */
public final class JobReader {
  private JobReader() {}

  /** Where a job's results go unless the user says otherwise. */
  public static String defaultFolder(String name) {
    return "results/" + name;
  }

  /** Reads the sweep at a path or URI; each setting is a {@code KEY=VALUE} that overrides it. */
  public static SweepJob read(String location, List<String> settings, JobFiles files) {
    return read(location, settings, files, defaultFolder(nameOf(location)));
  }

  /** The same for a run into {@code results}, whose stored draws serve if the job's fit is gone. */
  public static SweepJob read(
      String location, List<String> settings, JobFiles files, String results) {
    return sweep(location, load(location, settings, files), nameOf(location), results);
  }

  /** Reads a sweep from its text; the files that it names are relative to the working folder. */
  public static SweepJob parse(String name, String text, List<String> settings, JobFiles files) {
    return parse(name, text, settings, files, defaultFolder(name));
  }

  public static SweepJob parse(
      String name, String text, List<String> settings, JobFiles files, String results) {
    return sweep(name, load(name, text, settings, files), name, results);
  }

  /** Reads a sweep or a fit, whichever the file holds. */
  public static Job readStudy(String location, List<String> settings, JobFiles files) {
    String name = nameOf(location);
    return study(name, load(location, settings, files), defaultFolder(name));
  }

  /** Reads a sweep or a fit from its text. */
  public static Job parseStudy(String name, String text, List<String> settings, JobFiles files) {
    return study(name, load(name, text, settings, files), defaultFolder(name));
  }

  /** The job of a results folder, with the meaning with which it was run. */
  public static Job stored(RunRecord record) {
    RunIdentity run = record.identity();
    return stored(
        run.name(), run.job(), record.versions().formatVersion(), run.seed(), run.seedDrawn());
  }

  /** A resolved job, with the meaning that it has in this results format. */
  public static Job stored(String name, String json, int format, long seed, boolean seedDrawn) {
    Place source = new Place(name, 0);
    ObjectNode job = ResolvedJson.read(json, source).put("seed", seed);
    Stored stored =
        format <= EarlierJob.LAST_FORMAT
            ? EarlierJob.migrate(job, seedDrawn)
            : new Stored(seedDrawn, Set.of(), false);
    Node keys =
        new HoconSources(JobFiles.LOCAL, Keys::advice).node("", ResolvedJson.plain(job), source);
    return new TopLevelReader(name, keys, stored, new LinkedHashSet<>()).read();
  }

  /** Reads a fit; {@code data}, if given, takes the place of the counts file that it names. */
  public static FitJob readFit(
      String location, List<String> settings, @Nullable String data, JobFiles files) {
    List<String> all = new ArrayList<>(settings);
    if (data != null) {
      all.add("fit.data.counts=null");
      all.add(Overrides.literal("fit.data.file", data));
    }
    Node job = load(location, all, files);
    if (!job.has("fit")) {
      throw new Place(location, 0)
          .fault("this job has no fit block. Add one, or sweep it with the command run.");
    }
    return (FitJob) study(nameOf(location), job, defaultFolder(nameOf(location)));
  }

  private static SweepJob sweep(String source, Node job, String name, String results) {
    if (job.has("fit")) {
      throw new Place(source, 0).fault("this job has a fit block. Run it with the command fit.");
    }
    return (SweepJob) study(name, job, results);
  }

  private static Job study(String name, Node job, String results) {
    Set<String> notes = new LinkedHashSet<>();
    return new TopLevelReader(name, FitDraws.putInto(job, results, notes), null, notes).read();
  }

  private static Node load(String path, List<String> settings, JobFiles files) {
    Location location = new Location(path);
    String text = location.read(files, HoconSources.MEGABYTES, "The job file");
    return load(text, new Place(path, 0), location, settings, files);
  }

  private static Node load(String name, String text, List<String> settings, JobFiles files) {
    Place source = new Place(name, 0);
    if (text.length() > HoconSources.MEGABYTES << 20) {
      throw source.fault("the job is larger than the limit of " + HoconSources.MEGABYTES + " MB.");
    }
    return load(Encoding.clean(text), source, Location.NOWHERE, settings, files);
  }

  private static Node load(
      String text, Place source, Location location, List<String> settings, JobFiles files) {
    HoconSources sources = new HoconSources(files, Keys::advice);
    ConfigObject job = sources.parse(text, source, location).root();
    if (job.isEmpty() && settings.isEmpty()) {
      throw source.fault("the job file is empty. The shortest job is: stop.cells = 10000");
    }
    // A key that is there only to be copied has done its work.
    for (String variable : sources.variables()) {
      job = Keys.TOP.contains(variable) ? job : job.withoutKey(variable);
    }
    for (String setting : settings) {
      job = Overrides.apply(job, setting, sources);
    }
    return new Node(job, "", sources);
  }

  /** The file's name without its ending. It names a folder, so it is never only dots. */
  private static String nameOf(String location) {
    String name = new Location(location).fileName().replaceFirst("\\.[^.]*$", "");
    return name.replace(".", "").isBlank() ? "job" : name;
  }
}
