package ecdnasweep.sql;

import com.fasterxml.jackson.annotation.JsonRawValue;
import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.databind.annotation.JsonSerialize;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The result of a query, fetched as it is read.
 *
 * @param columns none for a statement such as CREATE VIEW
 * @param rows each cell is a Number, Boolean, String or {@link Nested}, or null
 */
public record Answer(
    List<String> columns,
    @JsonSerialize(as = Iterator.class) Iterator<List<@Nullable Object>> rows) {

  /** An array, map or struct. */
  public record Nested(@JsonValue @JsonRawValue String json) {
    @Override
    public String toString() {
      return json;
    }
  }
}
