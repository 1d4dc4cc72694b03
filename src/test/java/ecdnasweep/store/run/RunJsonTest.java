package ecdnasweep.store.run;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ecdnasweep.model.ValueType;
import ecdnasweep.store.parquet.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RunJsonTest {
  private static final Path STORED = Path.of("src/test/resources");

  @ParameterizedTest
  @ValueSource(strings = {"format-1/by-size", "format-1/fit", "format-2/ties", "format-2/smc"})
  void olderRecordKeepsItsContentAndFormat(String name) throws IOException {
    RunRecord record = RunJson.read(Files.readAllBytes(STORED.resolve(name + "/run.json")), name);

    assertThat(record.isOfOlderFormat()).isTrue();
    assertThat(RunJson.read(RunJson.write(record), name)).isEqualTo(record);
  }

  @Test
  void newRecordReadsBack() throws IOException {
    Table joint = Table.named("joint").with(ValueType.INT, "myc").with(ValueType.BOOLEAN, "seen");
    String job = RunJson.tree("{\"x\": \"}\\n\"}").toPrettyString();
    RunRecord record =
        RunRecord.starting(
            new RunIdentity("run", "a \"b\"", job, Long.MIN_VALUE, true, List.of(), List.of(joint)),
            "app-1");

    byte[] text = RunJson.write(record);

    assertThat(new String(text, UTF_8))
        .contains("\"format_version\": 3", "\"status\": \"running\"", "\"boolean\"");
    assertThat(RunJson.read(text, "run.json")).isEqualTo(record);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"program", "kind", "seed", "status", "started", "tables", "additions", "job"})
  void recordThatLacksAKeyIsRefused(String key) throws IOException {
    String text =
        Files.readString(STORED.resolve("format-2/ties/run.json"))
            .replaceFirst('"' + key + '"', "\"other\"");

    assertThatThrownBy(() -> RunJson.read(text.getBytes(UTF_8), "run.json"))
        .hasMessageContaining("damaged");
  }

  @Test
  void jobsAreComparedByValue() {
    assertThat(same("{\"a\": 1e2, \"b\": [0.50]}", "{\"b\":[0.5],\"a\":100}")).isTrue();
    assertThat(same("{\"a\": [1, 2]}", "{\"a\": [2, 1]}")).isFalse();
  }

  private static boolean same(String one, String other) {
    return RunIdentity.sameValues(RunJson.tree(one), RunJson.tree(other));
  }
}
