package ecdnasweep.job;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * What decides which point did best in a realisation.
 *
 * @param event whose time decides; null where a statistic at the last snapshot does
 * @param subpopulation with {@code statistic}, as the tables name them; both empty for an event
 */
public record Rank(@Nullable String event, String subpopulation, String statistic, boolean highest)
    implements Serializable {}
