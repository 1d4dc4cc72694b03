package ecdnasweep.inference.result;

import ecdnasweep.design.Prior;
import ecdnasweep.inference.method.Algebra;
import ecdnasweep.inference.result.FitTables.Diagnostics;
import ecdnasweep.inference.result.FitTables.ModelOdds;
import ecdnasweep.inference.result.FitTables.PosteriorEstimate;
import ecdnasweep.job.FitJob;
import ecdnasweep.job.FitModel;
import ecdnasweep.model.BadInputException;
import ecdnasweep.store.parquet.RecordTable;
import ecdnasweep.store.parquet.Row;
import ecdnasweep.store.run.ResultsFolder;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * All that a fit finds for one dataset: its rows of the {@link FitTables}.
 *
 * @param dataset empty if the job has none
 * @param tables the rows, by the record that defines their table
 */
public record FitResult(FitJob job, String dataset, Map<Class<?>, List<Record>> tables) {

  /** A row of the posterior, with one value for each prior of its model. */
  public record Draw(
      int number, String model, List<Double> values, double distance, double weight) {

    public Draw withWeight(double newWeight) {
      return new Draw(number, model, values, distance, newWeight);
    }

    public double[] toArray() {
      return values.stream().mapToDouble(Double::doubleValue).toArray();
    }
  }

  /** With no rows yet. */
  public FitResult(FitJob job, String dataset) {
    this(job, dataset, new HashMap<>());
  }

  /** A dataset that could not be fitted has only its diagnostics. */
  public static FitResult failed(FitJob job, String dataset, int draws, String failure) {
    double none = Double.NaN;
    return new FitResult(job, dataset)
        .add(new Diagnostics(draws, 0, 0, 0, none, none, none, null, failure));
  }

  public FitResult add(Record row) {
    tables.computeIfAbsent(row.getClass(), own -> new ArrayList<>()).add(row);
    return this;
  }

  /** In the order in which they were added. A dataset's rows are in one file, which keeps it. */
  @SuppressWarnings("unchecked") // They are filed by their class.
  public <T extends Record> List<T> rows(Class<T> table) {
    return (List<T>) tables.getOrDefault(table, List.of());
  }

  /** The draws of all models, nearest first; their weights sum to 1. */
  public List<Draw> posterior() {
    return rows(Draw.class);
  }

  public List<Draw> drawsOf(String model) {
    return posterior().stream().filter(draw -> draw.model().equals(model)).toList();
  }

  /** So many of the draws, at even steps through their weights. Heavy ones are repeated. */
  public static List<Draw> pick(List<Draw> draws, int count) {
    double[] weights = draws.stream().mapToDouble(Draw::weight).toArray();
    return IntStream.of(Algebra.resample(weights, count, 0.5)).mapToObj(draws::get).toList();
  }

  /** By model, in the order of its priors. */
  public List<PosteriorEstimate> estimates() {
    return rows(PosteriorEstimate.class);
  }

  public List<PosteriorEstimate> estimatesOf(String model) {
    return estimates().stream().filter(own -> own.model().equals(model)).toList();
  }

  /** The most probable first; none if the dataset could not be fitted. */
  public List<ModelOdds> models() {
    return rows(ModelOdds.class).stream()
        .sorted(Comparator.comparingDouble(own -> -own.probability()))
        .toList();
  }

  public ModelOdds best() {
    return models().get(0);
  }

  /** Under the most probable model, if there is one. */
  public List<PosteriorEstimate> bestEstimates() {
    return models().isEmpty() ? List.of() : estimatesOf(best().model());
  }

  public Diagnostics diagnostics() {
    return rows(Diagnostics.class).get(0);
  }

  boolean endedEarly() {
    return "early".equals(diagnostics().stop());
  }

  /** In the job's order. */
  public List<FitTables.SampleCheck> samples() {
    return rows(FitTables.SampleCheck.class);
  }

  public List<FitTables.FeatureCheck> checks() {
    return rows(FitTables.FeatureCheck.class);
  }

  public FitVerdict verdict() {
    return new FitVerdict(this);
  }

  public Findings findings() {
    return new Findings(job, this);
  }

  /** One dataset of a finished fit, whole. Its name is empty if the job has none. */
  public static FitResult read(ResultsFolder folder, FitJob job, String dataset) {
    return read(folder, job, List.of(dataset), true).get(0);
  }

  /** Every dataset. Those of a cohort come without their posteriors, which may be large. */
  public static List<FitResult> readAll(ResultsFolder folder, FitJob job) {
    var names = Stream.concat(job.datasets().stream(), job.unreadable().keySet().stream());
    return read(folder, job, names.toList(), !job.hasDatasets());
  }

  private static List<FitResult> read(
      ResultsFolder folder, FitJob job, List<String> datasets, boolean withPosterior) {
    // Folders of formats 1 and 2 lack some tables, and these columns where they would not vary.
    Map<String, Object> lacking =
        Map.of("model", FitModel.UNNAMED, "sample", job.samples().get(0).name());
    Map<String, FitResult> results = new HashMap<>();
    datasets.forEach(name -> results.put(name, new FitResult(job, name)));
    for (RecordTable<?> table : FitTables.OF_RECORDS) {
      folder.read(table.name()).forEach(row -> add(results, row, () -> table.read(row, lacking)));
    }
    if (withPosterior) {
      folder.read(FitTables.POSTERIOR).forEach(row -> add(results, row, () -> draw(job, row)));
    }
    for (FitResult result : results.values()) {
      if (result.rows(Diagnostics.class).isEmpty()) {
        throw new BadInputException(folder + " has lost rows. Repeat the fit to restore them.");
      }
      if (!folder.has("checks")) {
        result.judgeByDistance();
      }
    }
    return datasets.stream().map(results::get).toList();
  }

  /** The row of a dataset that is not wanted is passed over. */
  private static void add(Map<String, FitResult> results, Row row, Supplier<Record> reader) {
    String dataset = row.has(FitTables.DATASET) ? row.requireText(FitTables.DATASET) : "";
    results.computeIfPresent(dataset, (name, result) -> result.add(reader.get()));
  }

  private static Draw draw(FitJob job, Row row) {
    String model = row.has("model") ? row.requireText("model") : FitModel.UNNAMED;
    List<Prior> priors = job.model(model).priors();
    List<Double> values = priors.stream().map(prior -> row.getDouble(prior.name())).toList();
    return new Draw(
        row.getInt("draw"), model, values, row.getDouble("distance"), row.getDouble("weight"));
  }

  /** A folder without checks can only show a gross misfit. It has no row for a lone model. */
  private void judgeByDistance() {
    boolean gross =
        diagnostics().bestDistance() > diagnostics().noiseDistance()
            || samples().stream().anyMatch(s -> !s.heldOut() && Boolean.FALSE.equals(s.fits()));
    Boolean fits = gross ? Boolean.FALSE : null;
    double none = Double.NaN;
    var lone = new ModelOdds(FitModel.UNNAMED, 1, 0, null, none, null, null, none);
    List<ModelOdds> stored = models().isEmpty() ? List.of(lone) : models();
    tables.remove(ModelOdds.class);
    for (ModelOdds own : stored) {
      double[] weights = drawsOf(own.model()).stream().mapToDouble(Draw::weight).toArray();
      double size = Algebra.effectiveSize(weights);
      add(new ModelOdds(own.model(), own.probability(), own.se(), fits, none, null, null, size));
    }
  }
}
