package ecdnasweep.design;

import ecdnasweep.model.MixRule;
import ecdnasweep.model.Start;
import ecdnasweep.model.formula.Formula;
import ecdnasweep.model.formula.FormulaParser;
import ecdnasweep.text.Words;
import java.io.Serializable;

/** One of the values that a key of a grid takes. */
public sealed interface Term extends Serializable {

  record Constant(double value) implements Term {}

  /** A formula in other keys, of which a tie is the shortest. */
  record Expression(String text, Formula formula) implements Term {
    /** Throws {@link ecdnasweep.model.formula.FormulaMistake} for text that is no formula. */
    public static Expression parse(String text) {
      return new Expression(
          text,
          FormulaParser.parse(text, (name, known) -> Words.suggest(name, known, "functions")));
    }
  }

  record Rule(MixRule rule) implements Term {}

  /** The name of an arm or a phase. */
  record Label(String text) implements Term {}

  /** The value that a fit draws from its prior of this index, or a design has in that column. */
  record Drawn(int prior) implements Term {}

  /** Stands for the founder's copies of all types together. */
  record Origin(Start start) implements Term {}
}
