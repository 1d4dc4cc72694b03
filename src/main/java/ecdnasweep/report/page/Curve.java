package ecdnasweep.report.page;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonInclude.Include;
import java.util.ArrayList;
import java.util.List;

/** One curve of a {@link Chart}. NaN stands for a missing value. */
public final class Curve {
  /** What the ink stands for, such as "yellow". */
  public final String group;

  /** What the mark stands for, such as "simulation". */
  public final String source;

  public final Ink ink;
  public final Mark mark;
  public final List<Double> x = new ArrayList<>();
  public final List<Double> y = new ArrayList<>();

  @JsonInclude(Include.NON_EMPTY)
  public final List<Double> low = new ArrayList<>();

  @JsonInclude(Include.NON_EMPTY)
  public final List<Double> high = new ArrayList<>();

  /** What each x stands for, such as "6 to 20" for a bin; empty if it is just a number. */
  @JsonInclude(Include.NON_EMPTY)
  public final List<String> names = new ArrayList<>();

  /** Of a prediction against the simulation; listed below the plot. */
  public double mse = Double.NaN;

  public Curve(String group, String source, Ink ink, Mark mark) {
    this.group = group;
    this.source = source;
    this.ink = ink;
    this.mark = mark;
  }

  public Curve add(double at, double value) {
    x.add(at);
    y.add(value);
    return this;
  }

  /** With a band. The quantity is never negative, so that is cut at 0. */
  public Curve add(double at, double value, double from, double to) {
    low.add(Math.max(0, from));
    high.add(to);
    return add(at, value);
  }

  /** A share with its standard error, as a 95% band. */
  public void addShare(double at, double share, double se) {
    add(at, share, share - 1.96 * se, Math.min(1, share + 1.96 * se));
  }

  /** Names the last x: a reader who points at it is told this, and a saved table has it too. */
  public void named(String name) {
    names.add(name);
  }
}
