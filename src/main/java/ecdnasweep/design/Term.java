package ecdnasweep.design;

import ecdnasweep.model.MixRule;
import ecdnasweep.model.PointColumn.Setting;
import ecdnasweep.model.Start;
import java.io.Serializable;

/** One of the values that a key of a grid takes. */
public sealed interface Term extends Serializable {

  record Constant(double value) implements Term {}

  /** The value that another parameter has at the same point. */
  record Tie(Setting target) implements Term {}

  record Rule(MixRule rule) implements Term {}

  /** The value that a fit draws from its prior of this index, or a design has in that column. */
  record Drawn(int prior) implements Term {}

  /** Stands for the founder's copies of all types together. */
  record Origin(Start start) implements Term {}
}
