package ecdnasweep.store.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonNode;
import ecdnasweep.model.BadInputException;
import ecdnasweep.model.ValueType;
import ecdnasweep.store.parquet.Column;
import ecdnasweep.store.parquet.Table;
import ecdnasweep.store.run.RunRecord.Added;
import ecdnasweep.store.run.RunRecord.Plan;
import ecdnasweep.store.run.RunRecord.State;
import ecdnasweep.store.run.RunRecord.Status;
import java.io.IOException;
import java.io.StringWriter;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** run.json as text. Keys that a later release adds are passed over. */
final class RunJson {
  /**
   * Format 2 lists the columns of each table that is not as in {@link FormatOne}. A folder with no
   * such table is written in format 1, so the first release still reads it.
   */
  static final int FORMAT_VERSION = 2;

  /** A table's name is that of a folder, whose files a run may remove. */
  private static final Pattern TABLE_NAME = Pattern.compile("\\w+");

  private RunJson() {}

  static byte[] write(RunRecord record) throws IOException {
    RunIdentity identity = record.identity();
    List<Table> described =
        record.allTables().stream()
            .filter(
                table ->
                    !FormatOne.table(table.name(), identity.pointColumns())
                        .equals(Optional.of(table)))
            .toList();
    StringWriter text = new StringWriter();
    try (JsonGenerator json = JsonText.writer(text)) {
      json.writeStartObject();
      json.writeStringField("program", Program.NAME);
      json.writeStringField("program_version", record.programVersion());
      json.writeNumberField("format_version", described.isEmpty() ? 1 : FORMAT_VERSION);
      json.writeStringField("java_version", record.javaVersion());
      json.writeStringField("kind", identity.kind());
      json.writeStringField("name", identity.name());
      json.writeNumberField("seed", identity.seed());
      json.writeBooleanField("seed_drawn", identity.seedDrawn());
      writeState(json, record.state());
      if (record.plan() != null) {
        writePlan(json, record.plan());
      }
      writeNames(json, identity.tables());
      json.writeNumberField("files", record.files());
      if (!record.checksums().isEmpty()) {
        writeChecksums(json, record.checksums());
      }
      writeAdditions(json, record.additions());
      writeColumns(json, "point_columns", identity.pointColumns());
      if (!described.isEmpty()) {
        writeSchemas(json, described);
      }
      json.writeFieldName("job");
      json.writeRawValue(identity.job().strip().replace("\n", "\n  "));
      json.writeEndObject();
    }
    return text.toString().getBytes(UTF_8);
  }

  private static void writeState(JsonGenerator json, State state) throws IOException {
    json.writeStringField("status", state.status().label());
    json.writeStringField("error", state.error());
    json.writeStringField("started", state.started().toString());
    json.writeStringField("updated", state.updated().toString());
    json.writeNumberField("seconds", Math.rint(state.seconds() * 1000) / 1000);
    if (state.submission() != null) {
      json.writeStringField("submission", state.submission());
    }
  }

  private static void writeChecksums(JsonGenerator json, Map<String, String> checksums)
      throws IOException {
    json.writeObjectFieldStart("checksums");
    for (Map.Entry<String, String> step : checksums.entrySet()) {
      json.writeStringField(step.getKey(), step.getValue());
    }
    json.writeEndObject();
  }

  private static void writePlan(JsonGenerator json, Plan plan) throws IOException {
    json.writeStringField("spark_version", plan.sparkVersion());
    json.writeStringField("master", plan.master());
    json.writeNumberField("stream_version", plan.streamVersion());
    json.writeNumberField("chunk_seconds", plan.chunkSeconds());
    json.writeNumberField("chunks", plan.chunks());
    json.writeStringField("fingerprint", plan.fingerprint());
  }

  private static void writeAdditions(JsonGenerator json, Map<String, Added> additions)
      throws IOException {
    json.writeObjectFieldStart("additions");
    for (Map.Entry<String, Added> entry : additions.entrySet()) {
      Added added = entry.getValue();
      json.writeObjectFieldStart(entry.getKey());
      json.writeStringField("status", added.status().label());
      json.writeStringField("error", added.error());
      json.writeNumberField("chunk_seconds", added.chunkSeconds());
      json.writeStringField("fingerprint", added.fingerprint());
      writeNames(json, added.tables());
      json.writeEndObject();
    }
    json.writeEndObject();
  }

  private static void writeNames(JsonGenerator json, List<Table> tables) throws IOException {
    json.writeFieldName("tables");
    json.writeArray(Table.names(tables).toArray(String[]::new), 0, tables.size());
  }

  private static void writeSchemas(JsonGenerator json, List<Table> tables) throws IOException {
    json.writeObjectFieldStart("schemas");
    for (Table table : tables) {
      json.writeObjectFieldStart(table.name());
      json.writeNumberField("leading", table.leading());
      writeColumns(json, "columns", table.columns());
      json.writeEndObject();
    }
    json.writeEndObject();
  }

  private static void writeColumns(JsonGenerator json, String key, List<Column> columns)
      throws IOException {
    json.writeArrayFieldStart(key);
    for (Column column : columns) {
      json.writeStartObject();
      json.writeStringField("name", column.name());
      json.writeStringField("type", column.type().name().toLowerCase(Locale.ROOT));
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  /** {@code place} names the file in messages. */
  static RunRecord read(byte[] content, String place) {
    try {
      String text = new String(content, UTF_8).replaceFirst("^\\uFEFF", "");
      JsonNode json = JsonText.parse(text);
      if (!text(json, "program").equals(Program.NAME)) {
        throw new IllegalArgumentException("Another program's file");
      }
      if (number(json, "format_version").intValue() > FORMAT_VERSION) {
        throw new BadInputException(
            "%s was written by %s %s, in a newer format than version %s reads. Use that release."
                .formatted(place, Program.NAME, text(json, "program_version"), Program.version()));
      }
      return new RunRecord(
          identity(json, JsonText.objectAt(text, "job").replace("\n  ", "\n")),
          text(json, "program_version"),
          text(json, "java_version"),
          json.hasNonNull("chunks") ? plan(json) : null,
          state(json),
          number(json, "files").intValue(),
          checksums(json),
          additions(json));
    } catch (IllegalArgumentException | DateTimeException e) {
      throw new BadInputException(
          "%s was not written by %s, or is damaged. It was left as it is: use another folder."
              .formatted(place, Program.NAME),
          e);
    }
  }

  /** Whether two JSON texts hold the same values, however they are laid out. */
  static boolean sameValues(String one, String other) {
    return JsonText.parse(one).equals(JsonText.parse(other));
  }

  private static RunIdentity identity(JsonNode json, String job) {
    return new RunIdentity(
        text(json, "kind"),
        text(json, "name"),
        job,
        number(json, "seed").longValue(),
        field(json, "seed_drawn", JsonNode::isBoolean).booleanValue(),
        columns(json, "point_columns"),
        tables(json, json));
  }

  private static Plan plan(JsonNode json) {
    return new Plan(
        number(json, "stream_version").intValue(),
        number(json, "chunk_seconds").doubleValue(),
        number(json, "chunks").intValue(),
        text(json, "fingerprint"),
        text(json, "spark_version"),
        text(json, "master"));
  }

  private static State state(JsonNode json) {
    return new State(
        status(json),
        json.path("error").textValue(),
        Instant.parse(text(json, "started")),
        Instant.parse(text(json, "updated")),
        number(json, "seconds").doubleValue(),
        json.path("submission").textValue());
  }

  private static Map<String, String> checksums(JsonNode json) {
    Map<String, String> checksums = new TreeMap<>();
    json.path("checksums")
        .properties()
        .forEach(step -> checksums.put(step.getKey(), step.getValue().asText()));
    return checksums;
  }

  private static Map<String, Added> additions(JsonNode json) {
    Map<String, Added> additions = new TreeMap<>();
    for (Map.Entry<String, JsonNode> entry :
        field(json, "additions", JsonNode::isObject).properties()) {
      JsonNode added = entry.getValue();
      additions.put(
          entry.getKey(),
          new Added(
              status(added),
              added.path("error").textValue(),
              number(added, "chunk_seconds").doubleValue(),
              text(added, "fingerprint"),
              tables(json, added)));
    }
    return additions;
  }

  /** The tables that {@code owner}, the run or an addition, names. */
  private static List<Table> tables(JsonNode json, JsonNode owner) {
    List<Table> tables = new ArrayList<>();
    for (JsonNode entry : field(owner, "tables", JsonNode::isArray)) {
      String name = entry.asText();
      JsonNode schema = json.path("schemas").path(name);
      if (schema.isObject() && TABLE_NAME.matcher(name).matches()) {
        tables.add(
            new Table(name, columns(schema, "columns"), number(schema, "leading").intValue()));
      } else {
        FormatOne.table(name, columns(json, "point_columns")).ifPresent(tables::add);
      }
    }
    return List.copyOf(tables);
  }

  private static List<Column> columns(JsonNode json, String key) {
    List<Column> columns = new ArrayList<>();
    for (JsonNode column : field(json, key, JsonNode::isArray)) {
      columns.add(
          new Column(
              text(column, "name"),
              ValueType.valueOf(text(column, "type").toUpperCase(Locale.ROOT))));
    }
    return List.copyOf(columns);
  }

  private static Status status(JsonNode json) {
    return Status.valueOf(text(json, "status").toUpperCase(Locale.ROOT));
  }

  private static String text(JsonNode json, String key) {
    return field(json, key, JsonNode::isTextual).textValue();
  }

  private static Number number(JsonNode json, String key) {
    return field(json, key, JsonNode::isNumber).numberValue();
  }

  private static JsonNode field(JsonNode json, String key, Predicate<JsonNode> isRightKind) {
    if (!isRightKind.test(json.path(key))) {
      throw new IllegalArgumentException(key + " is missing, or of the wrong kind");
    }
    return json.path(key);
  }
}
