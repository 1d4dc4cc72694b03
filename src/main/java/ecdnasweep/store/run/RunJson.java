package ecdnasweep.store.run;

import static com.typesafe.config.ConfigUtil.quoteString;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigParseOptions;
import com.typesafe.config.ConfigRenderOptions;
import com.typesafe.config.ConfigSyntax;
import ecdnasweep.model.BadInputException;
import ecdnasweep.model.ValueType;
import ecdnasweep.store.parquet.Column;
import ecdnasweep.store.parquet.Table;
import ecdnasweep.store.run.RunRecord.Added;
import ecdnasweep.store.run.RunRecord.Plan;
import ecdnasweep.store.run.RunRecord.State;
import ecdnasweep.store.run.RunRecord.Status;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** run.json as text. Keys and tables that a later release adds are passed over. */
final class RunJson {
  static final int FORMAT_VERSION = 1;

  private RunJson() {}

  static byte[] write(RunRecord record) {
    RunIdentity identity = record.identity();
    State state = record.state();
    Fields fields =
        new Fields()
            .text("program", Program.NAME)
            .text("program_version", record.programVersion())
            .json("format_version", FORMAT_VERSION)
            .text("java_version", record.javaVersion())
            .text("kind", identity.kind())
            .text("name", identity.name())
            .json("seed", identity.seed())
            .json("seed_drawn", identity.seedDrawn())
            .text("status", state.status().label())
            .text("error", state.error())
            .text("started", state.started().toString())
            .text("updated", state.updated().toString())
            .json("seconds", Math.rint(state.seconds() * 1000) / 1000);
    Plan plan = record.plan();
    if (plan != null) {
      fields
          .text("spark_version", plan.sparkVersion())
          .text("master", plan.master())
          .json("stream_version", plan.streamVersion())
          .json("chunk_seconds", plan.chunkSeconds())
          .json("chunks", plan.chunks())
          .text("fingerprint", plan.fingerprint());
    }
    Fields additions = new Fields();
    record.additions().forEach((name, added) -> additions.json(name, write(added)));
    return fields
        .json("tables", write(identity.tables()))
        .json("files", record.files())
        .json("additions", additions.oneLine())
        .json(
            "point_columns",
            identity.pointColumns().stream().map(RunJson::write).collect(joining(", ", "[", "]")))
        .json("job", identity.job().strip().replace("\n", "\n  "))
        .lines()
        .getBytes(UTF_8);
  }

  private static String write(Added added) {
    return new Fields()
        .text("status", added.status().label())
        .text("error", added.error())
        .json("chunk_seconds", added.chunkSeconds())
        .text("fingerprint", added.fingerprint())
        .json("tables", write(added.tables()))
        .oneLine();
  }

  private static String write(Column column) {
    return new Fields()
        .text("name", column.name())
        .text("type", column.type().name().toLowerCase(Locale.ROOT))
        .oneLine();
  }

  private static String write(List<Table> tables) {
    return tables.stream()
        .map(table -> quoteString(table.label()))
        .collect(joining(", ", "[", "]"));
  }

  /** {@code place} names the file in messages. */
  static RunRecord read(byte[] content, String place) {
    try {
      Config json = parse(new String(content, UTF_8));
      if (!json.getString("program").equals(Program.NAME)) {
        throw new IllegalArgumentException("Another program's file");
      }
      if (json.getInt("format_version") > FORMAT_VERSION) {
        throw new BadInputException(
            "%s was written by %s %s, in a newer format than version %s reads. Use that release."
                .formatted(
                    place, Program.NAME, json.getString("program_version"), Program.version()));
      }
      return new RunRecord(
          identity(json),
          json.getString("program_version"),
          json.getString("java_version"),
          json.hasPath("chunks") ? plan(json) : null,
          state(json),
          json.getInt("files"),
          additions(json.getConfig("additions")));
    } catch (ConfigException | IllegalArgumentException | DateTimeException e) {
      throw new BadInputException(
          "%s was not written by %s, or is damaged. It was left as it is: use another folder."
              .formatted(place, Program.NAME),
          e);
    }
  }

  /** Whether two JSON texts hold the same values, however they are laid out. */
  static boolean sameValues(String one, String other) {
    return parse(one).root().equals(parse(other).root());
  }

  private static Config parse(String json) {
    return ConfigFactory.parseString(
        json, ConfigParseOptions.defaults().setSyntax(ConfigSyntax.JSON));
  }

  private static RunIdentity identity(Config json) {
    return new RunIdentity(
        json.getString("kind"),
        json.getString("name"),
        json.getObject("job").render(ConfigRenderOptions.concise()),
        json.getLong("seed"),
        json.getBoolean("seed_drawn"),
        json.getConfigList("point_columns").stream()
            .map(c -> new Column(c.getString("name"), ValueType.valueOf(constant(c, "type"))))
            .toList(),
        tables(json));
  }

  private static Plan plan(Config json) {
    return new Plan(
        json.getInt("stream_version"),
        json.getDouble("chunk_seconds"),
        json.getInt("chunks"),
        json.getString("fingerprint"),
        json.getString("spark_version"),
        json.getString("master"));
  }

  private static State state(Config json) {
    return new State(
        status(json),
        error(json),
        Instant.parse(json.getString("started")),
        Instant.parse(json.getString("updated")),
        json.getDouble("seconds"));
  }

  private static Map<String, Added> additions(Config json) {
    Map<String, Added> additions = new TreeMap<>();
    for (String name : json.root().keySet()) {
      Config added = json.getConfig(quoteString(name));
      additions.put(
          name,
          new Added(
              status(added),
              error(added),
              added.getDouble("chunk_seconds"),
              added.getString("fingerprint"),
              tables(added)));
    }
    return additions;
  }

  private static List<Table> tables(Config json) {
    List<String> labels = json.getStringList("tables");
    return Arrays.stream(Table.values()).filter(table -> labels.contains(table.label())).toList();
  }

  private static Status status(Config json) {
    return Status.valueOf(constant(json, "status"));
  }

  private static @Nullable String error(Config json) {
    return json.hasPath("error") ? json.getString("error") : null;
  }

  private static String constant(Config json, String key) {
    return json.getString(key).toUpperCase(Locale.ROOT);
  }

  /** A JSON object that keeps its keys in order, which Typesafe Config's renderer does not. */
  private static final class Fields {
    private final List<String> fields = new ArrayList<>();

    Fields text(String key, @Nullable String value) {
      return json(key, value == null ? "null" : quoteString(value));
    }

    Fields json(String key, Object value) {
      fields.add(quoteString(key) + ": " + value);
      return this;
    }

    String oneLine() {
      return "{" + String.join(", ", fields) + "}";
    }

    String lines() {
      return "{\n  " + String.join(",\n  ", fields) + "\n}\n";
    }
  }
}
