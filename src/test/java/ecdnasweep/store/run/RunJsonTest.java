package ecdnasweep.store.run;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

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
  @ParameterizedTest
  @ValueSource(strings = {"by-size", "by-time", "fit"})
  void releasedRecordIsWrittenBackAsItWas(String name) throws IOException {
    Path file = Path.of("src/test/resources/format-1", name, "run.json");
    assertThat(new String(RunJson.write(RunJson.read(Files.readAllBytes(file), name)), UTF_8))
        .isEqualTo(Files.readString(file));
  }

  @Test
  void tableThatTheFirstReleaseWouldMisreadRaisesTheFormat() throws IOException {
    Table joint = Table.named("joint").with(ValueType.INT, "myc").with(ValueType.BOOLEAN, "seen");
    RunRecord record =
        RunRecord.starting(
            new RunIdentity(
                "run",
                "a \"b\"",
                "{\n  \"x\": \"}\"\n}",
                Long.MIN_VALUE,
                true,
                List.of(),
                List.of(joint)),
            "app-1");
    byte[] text = RunJson.write(record);
    assertThat(new String(text, UTF_8)).contains("\"format_version\": 2");
    assertThat(RunJson.read(text, "run.json")).isEqualTo(record);
  }

  @Test
  void jobsAreComparedByValue() {
    assertThat(RunJson.sameValues("{\"a\": 1e2, \"b\": [0.50]}", "{\"b\":[0.5],\"a\":100}"))
        .isTrue();
    assertThat(RunJson.sameValues("{\"a\": [1, 2]}", "{\"a\": [2, 1]}")).isFalse();
  }
}
