package ecdnasweep.design;

import ecdnasweep.model.MixRule;
import ecdnasweep.model.Start;
import java.io.Serializable;

/**
 * One of the values that a key of a grid takes: those below, an {@link Expression}, or in a fit a
 * {@link Prior}.
 */
public interface Term extends Serializable {

  record Constant(double value) implements Term {}

  record Rule(MixRule rule) implements Term {}

  /** The name of an arm or a phase. */
  record Label(String text) implements Term {}

  /** Of the key {@code start}. */
  record Origin(Start start) implements Term {}
}
