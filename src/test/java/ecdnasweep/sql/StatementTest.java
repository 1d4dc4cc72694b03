package ecdnasweep.sql;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StatementTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT ';'",
        "SELECT \"a;b\", `c;d`",
        "SELECT 'it\\'s;'",
        "SELECT 1 -- it's; fine\n+ 2",
        "SELECT /* a; /* b; */ c; */ 1"
      })
  void semicolonInTextOrCommentEndsNothing(String query) {
    assertThat(Statement.split(query + "; SELECT 2"))
        .extracting(Statement::text)
        .containsExactly(query, "SELECT 2");
  }

  @Test
  void backslashEscapesNothingInRawText() {
    assertThat(Statement.split("SELECT r'\\'; SELECT 2")).hasSize(2);
  }

  @Test
  void anUnclosedCommentIsNotDropped() {
    assertThat(Statement.split("SELECT '\ud83e\uddec';\n/* a; SELECT 2"))
        .containsExactly(
            new Statement("SELECT '\ud83e\uddec'", 1), new Statement("/* a; SELECT 2", 2));
  }

  @Test
  void notebookCellsAreStatementsThatKnowTheirLines() {
    String notebook =
        """
        -- Databricks notebook source
        -- MAGIC %md Don't run this; read it.

        -- COMMAND ----------

        SELECT 1

        -- COMMAND ----------
        SELECT 2;;
        -- The end.
        """;

    assertThat(Statement.split(notebook))
        .containsExactly(new Statement("SELECT 1", 6), new Statement("SELECT 2", 9));
  }
}
