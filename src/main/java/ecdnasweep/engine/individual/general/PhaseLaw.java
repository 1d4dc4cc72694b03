package ecdnasweep.engine.individual.general;

import ecdnasweep.engine.individual.kernel.Attempts;
import ecdnasweep.engine.individual.kernel.PhaseTraits;
import ecdnasweep.model.Limits;
import ecdnasweep.model.Rates;

/**
 * What cells do during one phase, in the forms that the {@link GeneralKernel} needs.
 *
 * @param thresholds for each class, the whole levels of an attempt below which it divides, and
 *     below which it divides or dies. Each holds where no dose or capacity changes its rates.
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record PhaseLaw(
    PhaseTraits traits,
    CellRates rates,
    RateTerms terms,
    int[] thresholds,
    Inheritance inheritance) {
  /** The second argument has a bit for each type that cells can hold by the end of the phase. */
  static PhaseLaw of(Rates rates, int possibleTypes, ChanceTables chances) {
    PhaseTraits traits = PhaseTraits.of(rates);
    CellRates cellRates = new CellRates(rates, traits, possibleTypes);
    RateTerms terms = new RateTerms(rates, possibleTypes);
    double bound = cellRates.bound(0);
    int[] thresholds = new int[2 << Limits.TYPES];
    for (int cellClass = 0; cellClass <= possibleTypes; cellClass++) {
      int row = cellClass * RateTerms.CLASS_COLUMNS;
      double division = terms.byClass()[row + RateTerms.CLASS_DIVISION];
      double death = terms.byClass()[row + RateTerms.CLASS_DEATH];
      thresholds[2 * cellClass] = (int) (division / bound * Attempts.LEVELS);
      thresholds[2 * cellClass + 1] = (int) ((division + death) / bound * Attempts.LEVELS);
    }
    return new PhaseLaw(
        traits, cellRates, terms, thresholds, new Inheritance(rates, possibleTypes, chances));
  }

  LoopShape shape(int types, int watched, boolean lineages, boolean careful) {
    return new LoopShape(
        types,
        terms.shape(),
        inheritance.shape(),
        traits.hasDeath(),
        traits.hasCapacity(),
        watched,
        lineages,
        careful);
  }
}
