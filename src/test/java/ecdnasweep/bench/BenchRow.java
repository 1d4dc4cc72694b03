package ecdnasweep.bench;

import java.util.Locale;
import java.util.function.Consumer;

/** The parts of the benchmark, by the names that choose them. */
enum BenchRow {
  KERNEL(Measurements::kernel),
  GROWTH(Measurements::growth),
  SWITCHING(Measurements::switching),
  BASELINE(Measurements::baseline),
  TIME(Measurements::time),
  EXTREME(Measurements::extreme),
  SIZE(Measurements::size),
  POINTS(Measurements::points),
  MEMORY(Measurements::memory),
  CORES(Measurements::cores),
  STARTUP(Measurements::startup),
  EXTENSIONS(Measurements::extensions),
  DEATH(Measurements::death),
  PRECISION(SweepRounds::precision),
  EXTEND(SweepRounds::extend),
  SMC(measurements -> FitEfficiency.addTo(measurements.board())),
  TUMOUR(Tumours::againstPeer),
  SCALING(Tumours::scaling),
  ENGINES(Tumours::engines),
  FORECAST(Tumours::forecast),
  TYPES(GeneralModel::types),
  KEYS(GeneralModel::keys),
  PROTOCOLS(GeneralModel::protocols),
  TREES(GeneralModel::trees),
  THEORY(Measurements::theory),
  FIT(Measurements::fit);

  @SuppressWarnings("ImmutableEnumChecker") // A method reference has no state.
  final Consumer<Measurements> measure;

  BenchRow(Consumer<Measurements> measure) {
    this.measure = measure;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
