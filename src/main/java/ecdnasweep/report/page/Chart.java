package ecdnasweep.report.page;

import java.util.List;

/**
 * Curves on one pair of axes, as drawn by curves.js.
 *
 * @param subtitle may be empty
 * @param notes lines below the plot, which are saved with it
 */
public record Chart(
    String title,
    String subtitle,
    ChartAxis x,
    ChartAxis y,
    List<Curve> series,
    List<String> notes) {}
