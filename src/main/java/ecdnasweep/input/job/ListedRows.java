package ecdnasweep.input.job;

import ecdnasweep.design.DesignColumn;
import ecdnasweep.design.Term;
import ecdnasweep.input.hocon.Node;
import ecdnasweep.input.table.FieldKind;
import ecdnasweep.model.PointColumn.Setting;
import ecdnasweep.model.Types;
import ecdnasweep.model.ValueType;
import ecdnasweep.text.TypedNumbers;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringTokenizer;
import java.util.stream.Stream;

/**
 * A key's value in each row of a design, as in {@code s_y { rows = "1.5 2 2.5" }}. A file of points
 * resolves to this form. Many values share one text, since the HOCON parser takes hundreds of bytes
 * for each item of a list.
 */
final class ListedRows {
  static final String KEY = "rows";

  private static final int IN_ONE_TEXT = 10;

  private final Node node;
  private final Types types;
  private final Setting setting;
  private final List<Term> terms = new ArrayList<>();
  private final Packer written = new Packer();
  private final Map<String, AxisReader.Values> words = new HashMap<>();

  ListedRows(Node block, Types types, Setting setting) {
    block.allow(List.of(KEY));
    this.node = block;
    this.types = types;
    this.setting = setting;
    for (Node item : block.get(KEY).items()) {
      for (StringTokenizer values = new StringTokenizer(item.text()); values.hasMoreTokens(); ) {
        add(values.nextToken());
      }
    }
    if (terms.isEmpty()) {
      throw block.get(KEY).mustBe("a list of values", "");
    }
  }

  private void add(String value) {
    double number =
        setting.type() != ValueType.TEXT && FieldKind.isPlain(value)
            ? Double.parseDouble(value)
            : Double.NaN;
    if (setting.parameter().range().contains(number)) {
      terms.add(new Term.Constant(number));
      written.add(TypedNumbers.show(number));
      return;
    }
    AxisReader.Values read =
        words.computeIfAbsent(
            value, word -> AxisReader.read(node.replacedBy(word), types, setting));
    terms.add(read.terms().get(0));
    Object form = read.resolved();
    written.add(
        form instanceof Double other
            ? TypedNumbers.show(other)
            : form.toString().toLowerCase(Locale.ROOT));
  }

  int size() {
    return terms.size();
  }

  DesignColumn column() {
    return terms.stream().allMatch(Term.Constant.class::isInstance)
        ? new DesignColumn(
            setting, terms.stream().mapToDouble(term -> ((Term.Constant) term).value()).toArray())
        : new DesignColumn(setting, terms);
  }

  Object resolved() {
    return written.block();
  }

  /** Writes values, which hold no spaces, in this form. */
  static final class Packer {
    private final List<String> texts = new ArrayList<>();
    private final List<String> open = new ArrayList<>();

    void add(String value) {
      if (open.size() == IN_ONE_TEXT) {
        texts.add(String.join(" ", open));
        open.clear();
      }
      open.add(value);
    }

    Map<String, Object> block() {
      return Map.of(KEY, Stream.concat(texts.stream(), Stream.of(String.join(" ", open))).toList());
    }
  }
}
