package ecdnasweep.job;

import java.io.Serializable;

/**
 * What was taken from a culture at one moment.
 *
 * @param name differs from that of every other sample of its dataset
 * @param dataset empty if the job has none
 * @param culture samples of one culture and flask come from one realisation; empty for no name
 * @param flask from 0; only a planned experiment repeats a culture
 * @param at a size or a time, as the job's stop is
 * @param heldOut whether it is only predicted, and takes no part in the fit
 */
public record FitSample(
    String name,
    String dataset,
    String culture,
    int flask,
    double at,
    boolean heldOut,
    FitData data)
    implements Serializable {

  public FitSample with(String newName, String newDataset, FitData newData) {
    return new FitSample(newName, newDataset, culture, flask, at, heldOut, newData);
  }
}
