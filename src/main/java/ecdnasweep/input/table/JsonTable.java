package ecdnasweep.input.table;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import ecdnasweep.input.table.Spreadsheet.Format;
import ecdnasweep.model.BadInputException;
import ecdnasweep.text.Encoding;
import ecdnasweep.text.Place;
import ecdnasweep.text.Words;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The shapes of JSON that stand for a table. Python's way of printing them is read too. */
final class JsonTable {
  /** But not a title such as "[FISH counts]", or a pair of numbers with more after it. */
  private static final Pattern OPENING =
      Pattern.compile("\\s*+(\\{|\\[\\s*+([\\[{\"'\\]]|null|NaN|[-\\d][^\\]]*+]?\\s*+$))");

  /**
   * A title, a comment or a code fence may stand above an object. Its lines are no table's rows.
   */
  private static final Pattern TITLE =
      Pattern.compile("(?:[^{\\n]{0,200}+\\n){1,5}?(?= *\\{\\s*+[\"'\\d])");

  private static final JsonMapper MAPPER =
      JsonMapper.builder()
          .enable(
              JsonReadFeature.ALLOW_UNQUOTED_FIELD_NAMES,
              JsonReadFeature.ALLOW_SINGLE_QUOTES,
              JsonReadFeature.ALLOW_JAVA_COMMENTS,
              JsonReadFeature.ALLOW_TRAILING_COMMA,
              JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .build();

  private final Place source;

  private JsonTable(Place source) {
    this.source = source;
  }

  static boolean begins(String text) {
    return OPENING.matcher(text).lookingAt() || TITLE.matcher(text).lookingAt();
  }

  static Spreadsheet read(String text, Place source) {
    List<JsonNode> values = new ArrayList<>();
    try (JsonParser parser = MAPPER.createParser(withoutTitle(text))) {
      while (parser.nextToken() != null) {
        values.add(MAPPER.readTree(parser));
      }
    } catch (JsonProcessingException e) {
      throw source
          .atLine(e.getLocation() == null ? 0 : Math.max(0, e.getLocation().getLineNr()))
          .fault(
              "this JSON cannot be read: "
                  + Words.shorten(e.getOriginalMessage())
                  + ". Correct it.");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    JsonTable table = new JsonTable(source);
    JsonNode first = values.get(0);
    if (values.size() > 1) {
      return table.records(values);
    }
    return first.isArray() ? table.list(items(first)) : table.object(first);
  }

  private static String withoutTitle(String text) {
    return OPENING.matcher(text).lookingAt()
        ? text
        : TITLE
            .matcher(text)
            .replaceFirst(title -> title.group().replaceAll("[^\n]", ""))
            .replace("```", "");
  }

  /** A list of numbers, of rows or of records. */
  private Spreadsheet list(List<JsonNode> items) {
    if (items.stream().anyMatch(JsonNode::isObject)) {
      return records(items);
    }
    return sheet(
        Format.JSON,
        List.of(),
        items.stream().map(item -> item.isArray() ? items(item) : List.of(item)));
  }

  private Spreadsheet records(List<JsonNode> records) {
    Set<String> keys = new LinkedHashSet<>();
    records.forEach(record -> record.fieldNames().forEachRemaining(keys::add));
    // Records with numbers for keys are several histograms, or series.
    if (!records.stream().allMatch(JsonNode::isObject) || allNumbers(keys)) {
      throw notATable();
    }
    return sheet(
        Format.JSON,
        keys,
        records.stream().map(record -> keys.stream().map(record::path).toList()));
  }

  /** A list for each column, a number for each named cell, or cells for each number of copies. */
  private Spreadsheet object(JsonNode object) {
    List<String> keys = new ArrayList<>();
    object.fieldNames().forEachRemaining(keys::add);
    List<JsonNode> values = items(object);
    if (values.stream().allMatch(JsonNode::isArray)) {
      int rows = values.stream().mapToInt(JsonNode::size).max().orElse(0);
      return sheet(
          Format.JSON,
          keys,
          IntStream.range(0, rows)
              .mapToObj(row -> values.stream().map(list -> list.path(row)).toList()));
    }
    boolean histogram = keys.stream().anyMatch(key -> FieldKind.of(key) == FieldKind.NUMBER);
    return sheet(
        histogram ? Format.JSON_HISTOGRAM : Format.JSON,
        histogram ? List.of("copies", "cells") : List.of("cell", "copies"),
        keys.stream().map(key -> List.of(MAPPER.getNodeFactory().textNode(key), object.get(key))));
  }

  /** Each entry counts as one line, whatever the file's line breaks. */
  private Spreadsheet sheet(
      Format format, Collection<String> headings, Stream<List<JsonNode>> rows) {
    Spreadsheet sheet = new Spreadsheet(source, format);
    headings.forEach(sheet::add);
    sheet.endRow(0);
    int entry = 0;
    for (Iterator<List<JsonNode>> each = rows.iterator(); each.hasNext(); ) {
      each.next().forEach(value -> sheet.add(text(value)));
      sheet.endRow(++entry);
    }
    return sheet;
  }

  private String text(JsonNode value) {
    if (value.isContainerNode()) {
      throw notATable();
    }
    return value.isNumber() && Double.isFinite(value.doubleValue())
        ? NumberColumn.unambiguous(value.decimalValue())
        : Encoding.clean(value.asText()).strip();
  }

  private BadInputException notATable() {
    return source.fault(
        "this JSON is not one table. Save one histogram, as {\"0\": 2, \"3\": 5}; a list of numbers or of records; or CSV.");
  }

  private static boolean allNumbers(Collection<String> keys) {
    return keys.stream().allMatch(key -> FieldKind.of(key) == FieldKind.NUMBER);
  }

  private static List<JsonNode> items(JsonNode container) {
    List<JsonNode> items = new ArrayList<>();
    container.forEach(items::add);
    return items;
  }
}
