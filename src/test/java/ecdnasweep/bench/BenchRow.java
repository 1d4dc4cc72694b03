package ecdnasweep.bench;

import java.util.Locale;
import java.util.function.Consumer;

/** The parts of the benchmark, by the names that choose them. */
enum BenchRow {
  KERNEL(Measurements::kernel),
  GROWTH(Measurements::growth),
  SWITCHING(Measurements::switching),
  DEATH(Measurements::death),
  TYPES(bench -> EventCosts.measure(bench, "types: 10 copies of each", EventCosts.types())),
  KEYS(bench -> EventCosts.measure(bench, "keys: added to one or two types", EventCosts.keys())),
  PROTOCOLS(
      bench ->
          EventCosts.measure(bench, "protocols: on two types with death", EventCosts.protocols())),
  FORMULAS(
      bench -> {
        EventCosts.measure(bench, "formulas: and split, loss and hub", EventCosts.formulas());
        EventCosts.preparation(bench);
      }),
  BASELINE(EarlierVersion::measure),
  TUMOUR(Tumours::againstPeer),
  SCALING(Tumours::scaling),
  ENGINES(Tumours::engines),
  SCALED(ScaledCultures::measure),
  FORECAST(Tumours::forecast),
  POINTS(Measurements::points),
  CORES(Measurements::cores),
  STARTUP(Measurements::startup),
  PRECISION(SweepRounds::precision),
  EXTEND(SweepRounds::extend),
  THEORY(Measurements::theory),
  SMC(measurements -> FitEfficiency.addTo(measurements.board()));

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
