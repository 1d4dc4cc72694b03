package ecdnasweep.input.job;

import ecdnasweep.design.DesignColumn;
import ecdnasweep.design.Term;
import ecdnasweep.input.hocon.Node;
import ecdnasweep.input.table.FieldKind;
import ecdnasweep.model.MixRule;
import ecdnasweep.model.PointColumn.Setting;
import ecdnasweep.model.ValueType;
import ecdnasweep.text.Numbers;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A key's value in each row of a design, as in {@code s_y { rows = "1.5 2 2.5" }}. A file of points
 * resolves to this form. Many values share one text, since the HOCON parser takes hundreds of bytes
 * for each item of a list. A text that begins with = is one value, which may hold spaces.
 */
final class ListedRows {
  static final String KEY = "rows";

  private static final String WHOLE = "=";
  private static final int IN_ONE_TEXT = 10;

  private final Node node;
  private final Setting setting;
  private final List<Term> terms = new ArrayList<>();
  private final Packer written = new Packer();
  private final Map<String, AxisReader.Values> words = new HashMap<>();

  ListedRows(Node block, Setting setting) {
    block.allow(List.of(KEY));
    this.node = block;
    this.setting = setting;
    for (Node item : block.get(KEY).items()) {
      String text = item.text();
      (text.startsWith(WHOLE) ? List.of(text.substring(1)) : List.of(text.split("\\s+")))
          .forEach(this::add);
    }
    if (terms.isEmpty()) {
      throw block.get(KEY).mustBe("a list of values", "");
    }
  }

  private void add(String value) {
    double number =
        isNumeric(setting) && FieldKind.isPlain(value) ? Double.parseDouble(value) : Double.NaN;
    if (setting.parameter().range().contains(number)) {
      terms.add(new Term.Constant(number));
      written.add(Numbers.exact(number));
      return;
    }
    AxisReader.Values read =
        words.computeIfAbsent(value, word -> AxisReader.read(node.replacedBy(word), setting));
    terms.add(read.terms().get(0));
    Object form = read.resolved();
    written.add(
        form instanceof Double other
            ? Numbers.exact(other)
            : form instanceof MixRule rule ? rule.key() : form.toString());
  }

  static boolean isNumeric(Setting setting) {
    return setting.type() != ValueType.TEXT && !setting.parameter().kind().isText();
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

  /** Writes values in this form. */
  static final class Packer {
    private final List<String> texts = new ArrayList<>();
    private int room;

    void add(String value) {
      if (value.contains(" ") || value.contains("\t") || value.startsWith(WHOLE)) {
        texts.add(WHOLE + value);
        room = 0;
      } else if (room > 0) {
        texts.set(texts.size() - 1, texts.get(texts.size() - 1) + " " + value);
        room--;
      } else {
        texts.add(value);
        room = IN_ONE_TEXT - 1;
      }
    }

    Map<String, Object> block() {
      return Map.of(KEY, texts);
    }
  }
}
