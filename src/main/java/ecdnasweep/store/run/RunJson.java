package ecdnasweep.store.run;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.cfg.EnumFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import ecdnasweep.model.BadInputException;
import ecdnasweep.store.parquet.Column;
import ecdnasweep.store.parquet.Table;
import ecdnasweep.store.run.RunRecord.Added;
import ecdnasweep.store.run.RunRecord.Plan;
import ecdnasweep.store.run.RunRecord.State;
import ecdnasweep.store.run.RunRecord.Status;
import java.io.IOException;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** run.json key by key, for Jackson. Keys that a later release adds are passed over. */
record RunJson(
    String program,
    String programVersion,
    int formatVersion,
    String javaVersion,
    String kind,
    String name,
    long seed,
    boolean seedDrawn,
    Status status,
    @Nullable String error,
    String started,
    String updated,
    double seconds,
    @Nullable String submission,
    List<String> tables,
    int files,
    @Nullable Map<String, String> checksums,
    Map<String, Addition> additions,
    List<Column> pointColumns,
    @Nullable Map<String, Schema> schemas) {
  private static final ObjectMapper MAPPER =
      JsonMapper.builder()
          .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
          .enable(MapperFeature.ACCEPT_CASE_INSENSITIVE_ENUMS)
          .enable(EnumFeature.WRITE_ENUMS_TO_LOWERCASE)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .build();

  record Addition(
      Status status,
      @Nullable String error,
      double chunkSeconds,
      String fingerprint,
      List<String> tables) {}

  record Schema(int leading, List<Column> columns) {}

  static byte[] write(RunRecord record) throws IOException {
    ObjectNode json = MAPPER.valueToTree(of(record));
    if (record.plan() != null) {
      json.setAll(MAPPER.<ObjectNode>valueToTree(record.plan()));
    }
    // A line for each key, so that a script can grep for the status.
    StringJoiner lines = new StringJoiner(",\n  ", "{\n  ", "\n}\n");
    for (Map.Entry<String, JsonNode> entry : json.properties()) {
      lines.add("\"" + entry.getKey() + "\": " + MAPPER.writeValueAsString(entry.getValue()));
    }
    lines.add("\"job\": " + record.identity().job().strip().replace("\n", "\n  "));
    return lines.toString().getBytes(UTF_8);
  }

  private static RunJson of(RunRecord record) {
    RunIdentity run = record.identity();
    State state = record.state();
    Map<String, Addition> additions = new TreeMap<>();
    record
        .additions()
        .forEach(
            (name, added) ->
                additions.put(
                    name,
                    new Addition(
                        added.status(),
                        added.error(),
                        added.chunkSeconds(),
                        added.fingerprint(),
                        Table.names(added.tables()))));
    Map<String, Schema> schemas = new LinkedHashMap<>();
    record
        .allTables()
        .forEach(table -> schemas.put(table.name(), new Schema(table.leading(), table.columns())));
    return new RunJson(
        Program.NAME,
        record.versions().program(),
        record.versions().format(),
        record.versions().java(),
        run.kind(),
        run.name(),
        run.seed(),
        run.seedDrawn(),
        state.status(),
        state.error(),
        state.started().toString(),
        state.updated().toString(),
        Math.rint(state.seconds() * 1000) / 1000,
        state.submission(),
        Table.names(run.tables()),
        record.files(),
        record.checksums(),
        additions,
        run.pointColumns(),
        schemas);
  }

  /** {@code place} names the file in messages. */
  static RunRecord read(byte[] content, String place) {
    try {
      JsonNode json = MAPPER.readTree(content);
      if (!json.path("program").asText().equals(Program.NAME)) {
        throw new IOException("Another program's file");
      }
      if (json.path("format_version").asInt() > RunRecord.FORMAT) {
        throw new BadInputException(
            "%s was written by %s %s, in a newer format than version %s reads. Use that release."
                .formatted(
                    place, Program.NAME, json.path("program_version").asText(), Program.version()));
      }
      List.of("format_version", "seed").forEach(json::required);
      Plan plan = json.hasNonNull("chunks") ? MAPPER.treeToValue(json, Plan.class) : null;
      return MAPPER
          .treeToValue(json, RunJson.class)
          .toRecord(json.required("job").toPrettyString(), plan);
    } catch (IOException | IllegalArgumentException | NullPointerException | DateTimeException e) {
      throw new BadInputException(
          "%s was not written by %s, or is damaged. It was left as it is: use another folder."
              .formatted(place, Program.NAME),
          e);
    }
  }

  private RunRecord toRecord(String job, @Nullable Plan plan) {
    Map<String, Added> added = new TreeMap<>();
    additions.forEach(
        (command, own) ->
            added.put(
                command,
                new Added(
                    own.status,
                    own.error,
                    own.chunkSeconds,
                    requireNonNull(own.fingerprint),
                    described(own.tables))));
    return new RunRecord(
        new RunIdentity(
            requireNonNull(kind),
            requireNonNull(name),
            job,
            seed,
            seedDrawn,
            List.copyOf(pointColumns),
            described(tables)),
        new RunRecord.Versions(programVersion, formatVersion, javaVersion),
        plan,
        new State(
            requireNonNull(status),
            error,
            Instant.parse(started),
            Instant.parse(updated),
            seconds,
            submission),
        files,
        requireNonNullElse(checksums, Map.of()),
        added);
  }

  private List<Table> described(List<String> names) {
    List<Table> described = new ArrayList<>();
    for (String table : names) {
      Schema schema = schemas == null ? null : schemas.get(table);
      // A table's name is that of a folder, whose files a run may remove.
      if (schema != null && table.matches("\\w+")) {
        described.add(new Table(table, schema.columns, schema.leading));
      } else {
        FormatOne.table(table, pointColumns).ifPresent(described::add);
      }
    }
    return List.copyOf(described);
  }

  static JsonNode tree(String json) {
    return Io.get(() -> MAPPER.readTree(json));
  }
}
