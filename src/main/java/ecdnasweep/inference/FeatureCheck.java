package ecdnasweep.inference;

/**
 * One feature of one sample, against the central 95% of a model's replicates.
 *
 * @param pValue twice the share of the replicates that lie as far out on its side
 * @param score its distance from their median, in their standard deviations
 */
public record FeatureCheck(
    String model,
    String sample,
    String feature,
    double observed,
    double low,
    double median,
    double high,
    double pValue,
    double score) {

  FeatureCheck of(String name) {
    return new FeatureCheck(name, sample, feature, observed, low, median, high, pValue, score);
  }
}
