package ecdnasweep.theory.equation;

/**
 * All that is counted on the expected cells. It is linear in them.
 *
 * @param actual the cells as they are
 * @param seen the same cells with only the copies that {@code detection} finds
 */
public record Census(ExpectedSums actual, ExpectedSums seen, Births births) {

  /** Of these positive cells and so many free ones. */
  static Census of(ExpectedCells<?> positive, double free, UniformisedRates rates, boolean births) {
    ExpectedSums seen = positive.seen();
    return new Census(
        positive.sums().withFree(free),
        seen.withFree(free + seen.free()),
        births ? positive.births(rates).plus(free, Births.ofFreeCell(rates.rates())) : Births.NONE);
  }

  Census plus(double weight, Census other) {
    return new Census(
        actual.plus(weight, other.actual),
        seen.plus(weight, other.seen),
        births.plus(weight, other.births));
  }

  Census times(double factor) {
    return new Census(actual.times(factor), seen.times(factor), Births.NONE.plus(factor, births));
  }
}
