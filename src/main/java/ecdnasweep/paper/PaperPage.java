package ecdnasweep.paper;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import ecdnasweep.job.SweepJob;
import ecdnasweep.paper.Claim.Judgement;
import ecdnasweep.report.data.Snapshots;
import ecdnasweep.report.page.Page;
import ecdnasweep.report.page.Tone;
import ecdnasweep.store.run.Program;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.store.run.RunRecord;
import ecdnasweep.text.Numbers;
import ecdnasweep.theory.Verdict.Standing;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The page that reproduces the paper, from a folder that holds each {@link PaperJob}'s results. */
public final class PaperPage {
  private static final String MODEL =
      "A founder (y, r) has y yellow and r red copies. Free cells carry no ecDNA and divide at rate"
          + " 1; yellow and red cells carry one type and divide at s_y and s_r; mix cells carry both"
          + " and divide at the higher rate. Positive cells carry any ecDNA. At a division, a yellow"
          + " copy turns red with probability p_y, and a red copy turns yellow with probability p_r."
          + " A class's weighted moments are the sums of its cells' copy numbers, and of their"
          + " squares, divided by the number of all cells.";
  private static final String MARKS =
      "Every data figure of arXiv:2411.14588 is simulated anew. Dots are the simulation, pooled over"
          + " realisations, with 95% bands. Solid lines are the exact solution, which is known at a"
          + " given size only without selection. Under selection, dotted lines are the mean field:"
          + " the exact solution at the time when the expected size is reached. Dashed lines are the"
          + " paper's approximations, with their misprints corrected. MSE is the mean squared error"
          + " against the dots.";

  private final ResultsFolder folder;

  /** Of all jobs, in their order. */
  private final List<PaperRun> runs = new ArrayList<>();

  /** {@code jobs} are those that were run, in the order of {@link PaperJob}. */
  public PaperPage(ResultsFolder folder, List<SweepJob> jobs) {
    this.folder = folder;
    for (PaperJob job : PaperJob.values()) {
      ResultsFolder results = folder.child(job.label());
      results.requireComplete();
      runs.addAll(PaperRun.read(results, job, Snapshots.of(jobs.get(job.ordinal()))));
    }
  }

  public List<Claim> claims() {
    return PaperClaims.judge(runs);
  }

  /** In a sentence, how the jobs that have exact solutions agree with them. */
  public static String agreement(List<Standing> exact) {
    int differing = exact.stream().mapToInt(one -> one.differing().size()).sum();
    return "The simulation %s the %s points that have one (%s comparisons)."
        .formatted(
            differing == 0
                ? "agrees with the exact solution at each of"
                : "DISAGREES with the exact solution at " + differing + " of",
            exact.stream().mapToInt(Standing::points).sum(),
            Numbers.whole(exact.stream().mapToLong(Standing::tests).sum()));
  }

  /** Returns the page's path. */
  public String write(List<Standing> exact) {
    List<Claim> claims = claims();
    List<PaperFigure> figures = figures();
    Page page = new Page("The figures of Scanu, Werner and Huang, reproduced").typeset();
    // Figure 6 has the simulation, the exact solution and the paper's own curves in one panel.
    PaperFigure six =
        figures.stream().filter(one -> one.number().equals("6")).findAny().orElseThrow();
    page.lead(
        exact.stream().allMatch(one -> one.differing().isEmpty()) ? Tone.GOOD : Tone.BAD,
        agreement(exact),
        List.of(six.panels().get(1)),
        remarks -> remarks.paragraph(tally(claims)).paragraph(MARKS));
    page.fold("The model and its terms", fold -> fold.paragraph(MODEL)).contents();
    addClaims(page, claims);
    for (PaperFigure figure : figures) {
      String files =
          figure.runs().stream().map(run -> file(run.job())).distinct().collect(joining(" and "));
      page.heading("Figure " + figure.number())
          .paragraph(figure.caption())
          .hint("From " + files + ".")
          .charts(figure.panels().size() % 3 == 0 ? 3 : 2, figure.panels());
    }
    listJobs(page);
    return folder.writeReport(page.html());
  }

  private static String tally(List<Claim> claims) {
    Map<Judgement, Long> counts =
        claims.stream().collect(groupingBy(Claim::judgement, TreeMap::new, counting()));
    return counts.entrySet().stream()
        .map(one -> "“%s” for %d".formatted(one.getKey().label(), one.getValue()))
        .collect(
            joining(
                ", ", "Of the paper's " + claims.size() + " claims below, the verdict is ", "."));
  }

  private void addClaims(Page page, List<Claim> claims) {
    page.heading("The paper's claims")
        .hint(
            "Each is judged from this run, at %s. Values are given ± one standard error, and a difference counts from %s standard errors. A claim of no difference holds unless one is found."
                .formatted(runs.get(0).snapshots().describeStop(), PaperClaims.CLEAR));
    for (Claim claim : claims) {
      Judgement judgement = claim.judgement();
      page.verdict(judgement.tone(), judgement.label(), claim.statement(), claim.evidence());
    }
  }

  List<PaperFigure> figures() {
    return PaperFigure.all(runs);
  }

  private void listJobs(Page page) {
    List<List<String>> rows = new ArrayList<>();
    for (PaperJob job : PaperJob.values()) {
      List<PaperRun> own = PaperRun.ofJobs(runs, job);
      RunRecord record = folder.child(job.label()).record();
      rows.add(
          List.of(
              file(job),
              Numbers.whole(own.size()),
              Numbers.whole(own.get(0).snapshots().job().realisations()),
              Long.toString(record.identity().seed()),
              record.programVersion()));
    }
    page.heading("Jobs")
        .paragraph("The tables of each job are beside this page, in the folder of its name.")
        .table(List.of("Job file", "Points", "Realisations", "Seed", Program.NAME), rows);
  }

  private static String file(PaperJob job) {
    return "jobs/paper/" + job.label() + ".conf";
  }
}
