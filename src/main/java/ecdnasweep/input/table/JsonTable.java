package ecdnasweep.input.table;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import ecdnasweep.text.Encoding;
import ecdnasweep.text.Place;
import ecdnasweep.text.Words;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.collections4.ListUtils;
import org.jspecify.annotations.Nullable;

/** The shapes of JSON that stand for a table. Python's way of printing them is read too. */
final class JsonTable {
  /** But not a title such as "[FISH counts]". An object may have a title of its own. */
  private static final Pattern OPENING =
      Pattern.compile(
          "\\s*+(?=\\[\\s*+([\\[{\"'\\]]|null|NaN|[-\\d][^\\]]*+]?\\s*+$))|(?:[^{\\n]{0,200}+\\n){0,5}?\\s*+(?=\\{)");

  private final Place source;

  private JsonTable(Place source) {
    this.source = source;
  }

  /** Where the JSON begins; -1 if the text is none. */
  static int start(String text) {
    Matcher opening = OPENING.matcher(text);
    return opening.lookingAt() ? opening.end() : -1;
  }

  static Spreadsheet read(String text, int start, Place source) {
    // It is made only here, since it would slow the start of every job that has a CSV file.
    JsonMapper mapper =
        JsonMapper.builder()
            .enable(
                JsonReadFeature.ALLOW_UNQUOTED_FIELD_NAMES,
                JsonReadFeature.ALLOW_SINGLE_QUOTES,
                JsonReadFeature.ALLOW_JAVA_COMMENTS,
                JsonReadFeature.ALLOW_TRAILING_COMMA,
                JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .build();
    List<Object> values;
    try (JsonParser parser = mapper.createParser(text.substring(start))) {
      values = mapper.readValues(parser, Object.class).readAll();
    } catch (JsonProcessingException e) {
      JsonLocation at = e.getLocation();
      int line = at == null ? 0 : at.getLineNr() + (int) text.substring(0, start).lines().count();
      String why = Words.shorten(e.getOriginalMessage());
      throw source.atLine(line).fault("this JSON cannot be read: %s. Correct it.", why);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    JsonTable table = new JsonTable(source);
    if (values.size() == 1 && values.get(0) instanceof Map<?, ?> object) {
      return object.keySet().containsAll(List.of("columns", "index", "data"))
          ? table.frame(object)
          : table.object(object);
    }
    return table.list(values.size() == 1 ? items(values.get(0)) : values);
  }

  /** A list of numbers, of rows or of records. */
  private Spreadsheet list(List<?> items) {
    if (items.isEmpty() || !items.stream().allMatch(Map.class::isInstance)) {
      return sheet(Format.JSON, List.of(), items.size(), row -> items(items.get(row)));
    }
    List<?> keys =
        items.stream().flatMap(item -> ((Map<?, ?>) item).keySet().stream()).distinct().toList();
    // Records with numbers for keys are several histograms, and so no table.
    return sheet(
        Format.JSON,
        List.of(hasNumber(keys) ? items : keys),
        items.size(),
        row -> keys.stream().map(((Map<?, ?>) items.get(row))::get).toList());
  }

  /** A list for each column, a number for each named cell, or cells for each number of copies. */
  private Spreadsheet object(Map<?, ?> object) {
    List<?> keys = List.copyOf(object.keySet());
    if (object.values().stream().allMatch(List.class::isInstance)) {
      int rows = object.values().stream().mapToInt(list -> items(list).size()).max().orElse(0);
      return sheet(Format.JSON, List.of(keys), rows, row -> across(object.values(), row));
    }
    return sheet(
        hasNumber(keys) ? Format.JSON_HISTOGRAM : Format.JSON,
        List.of(hasNumber(keys) ? List.of("copies", "cells") : List.of("cell", "copies")),
        keys.size(),
        row -> Arrays.asList(keys.get(row), object.get(keys.get(row))));
  }

  /** As pandas gives it, by {@code to_dict("tight")} or {@code to_json(orient="split")}. */
  private Spreadsheet frame(Map<?, ?> frame) {
    List<?> index = items(frame.get("index"));
    List<?> data = items(frame.get("data"));
    List<?> columns = items(frame.get("columns"));
    List<?> names = items(frame.get("index_names"));
    int levels = columns.isEmpty() ? 1 : items(columns.get(0)).size();
    List<List<?>> headings = new ArrayList<>();
    for (int level = 0; level < levels; level++) {
      List<?> corner = level == 0 ? names : Collections.nCopies(names.size(), "");
      headings.add(ListUtils.union(corner, across(columns, level)));
    }
    return sheet(
        Format.DATA_FRAME,
        headings,
        Math.min(index.size(), data.size()),
        row -> ListUtils.union(items(index.get(row)), items(data.get(row))));
  }

  /** Each entry counts as one line, whatever the file's line breaks. */
  private Spreadsheet sheet(
      Format format, List<List<?>> headings, int rows, IntFunction<List<?>> values) {
    Spreadsheet sheet = new Spreadsheet(source, format);
    int line = 0;
    for (List<?> level : headings) {
      sheet.add(line++, level.stream().map(this::text).toList());
    }
    sheet.endHeadings();
    for (int row = 0; row < rows; row++) {
      sheet.add(Math.max(1, line) + row, values.apply(row).stream().map(this::text).toList());
    }
    return sheet;
  }

  private String text(@Nullable Object value) {
    if (value instanceof Map || value instanceof List) {
      throw source.fault(
          "this JSON is not one table. Save one histogram, as {\"0\": 2, \"3\": 5}; a list of numbers or of records; or CSV.");
    }
    if (value instanceof Number number && Double.isFinite(number.doubleValue())) {
      return Decimals.unambiguous(new BigDecimal(number.toString()));
    }
    return value == null ? "" : DelimitedText.unwrapped(Encoding.clean(value.toString()));
  }

  private static boolean hasNumber(List<?> keys) {
    return keys.stream().anyMatch(key -> FieldKind.of(String.valueOf(key)).isNumeric());
  }

  /** Any other value is a list of one. */
  private static List<?> items(@Nullable Object value) {
    return value instanceof List<?> list ? list : Collections.singletonList(value);
  }

  private static List<?> across(Collection<?> lists, int position) {
    return lists.stream()
        .map(JsonTable::items)
        .map(list -> position < list.size() ? list.get(position) : "")
        .toList();
  }
}
