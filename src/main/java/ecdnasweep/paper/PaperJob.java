package ecdnasweep.paper;

import ecdnasweep.report.page.Assets;
import java.util.Locale;

/** The files in jobs/paper, of which the jar holds copies. */
public enum PaperJob {
  FIGURE_2AB,
  FIGURE_2CD,
  FIGURE_3,
  FIGURE_4,
  FIGURE_5,
  FIGURE_6,
  LOSS_RATE,
  CLAIMS;

  /** The name of its file, and of its results folder. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public String text() {
    return Assets.read("/ecdnasweep/report/paper/" + label() + ".conf");
  }
}
