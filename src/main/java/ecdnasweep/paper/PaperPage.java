package ecdnasweep.paper;

import static java.util.stream.Collectors.joining;

import ecdnasweep.report.data.Snapshots;
import ecdnasweep.report.page.NumberText;
import ecdnasweep.report.page.Page;
import ecdnasweep.store.run.Program;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.store.run.RunRecord;
import ecdnasweep.theory.TheoryRun;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The page that reproduces the paper, from a folder that holds each {@link PaperJob}'s results. */
public final class PaperPage {
  private final ResultsFolder folder;
  private final Map<PaperJob, List<PaperRun>> runs = new EnumMap<>(PaperJob.class);

  public PaperPage(ResultsFolder folder) {
    this.folder = folder;
    for (PaperJob job : PaperJob.values()) {
      folder.child(job.label()).requireComplete();
      runs.put(job, PaperRun.read(folder.child(job.label())));
    }
  }

  public List<Claim> claims() {
    return PaperClaims.judge(this::runs);
  }

  /**
   * Writes the page, and returns its path.
   *
   * @param agreement a sentence on how the simulation compares with the exact solution
   */
  public String write(String agreement) {
    Page page = new Page("The figures of Scanu, Werner and Huang, reproduced").typeset();
    introduce(page);
    page.paragraph(agreement).contents();
    for (PaperFigure figure : figures()) {
      page.heading("Figure " + figure.number())
          .paragraph(figure.caption())
          .hint(
              "From " + figure.jobs().stream().map(PaperPage::file).collect(joining(" and ")) + ".")
          .charts(figure.panels().size() % 3 == 0 ? 3 : 2, figure.panels());
    }
    listJobs(page);
    Snapshots sizes = runs(PaperJob.FIGURE_3).get(0).snapshots();
    page.heading("The paper's claims")
        .paragraph(
            "Each is judged from this run, at %s. Values are given ± one standard error, and a"
                    .formatted(sizes.describe(sizes.last()))
                + " difference counts from %s standard errors. A claim of no difference holds"
                    .formatted(PaperClaims.CLEAR)
                + " unless one is found.");
    claims().forEach(one -> page.verdict(one.judgement().label(), one.statement(), one.evidence()));
    return folder.writeReport(page.html());
  }

  List<PaperFigure> figures() {
    return PaperFigure.all(this::runs);
  }

  private List<PaperRun> runs(PaperJob job) {
    return Objects.requireNonNull(runs.get(job));
  }

  private static void introduce(Page page) {
    page.paragraph(
            "Every data figure of arXiv:2411.14588, simulated anew. A founder (y, r) has y yellow"
                + " and r red copies. Free cells carry no ecDNA and divide at rate 1; yellow and"
                + " red cells carry one type and divide at s_y and s_r; mix cells carry both and"
                + " divide at the higher rate. Positive cells carry any ecDNA. At a division, a yellow copy turns red with"
                + " probability p_y, and a red copy turns yellow with probability p_r. A class's weighted"
                + " moments are the sums of its cells' copy numbers, and of their squares, divided by"
                + " the number of all cells.")
        .paragraph(
            "Dots are the simulation, pooled over realisations, with 95% bands. Solid lines are"
                + " the exact solution, which is known at a given size only without selection."
                + " Under selection, dotted lines are the mean field: the exact solution at the"
                + " time when the expected size is reached. Dashed lines are the paper's"
                + " approximations, with their misprints corrected. MSE is the mean squared error"
                + " against the dots. Hover for values; click a key to hide its curves.");
  }

  private void listJobs(Page page) {
    List<List<String>> rows = new ArrayList<>();
    for (PaperJob job : PaperJob.values()) {
      ResultsFolder results = folder.child(job.label());
      RunRecord record = results.record();
      rows.add(
          List.of(
              file(job),
              NumberText.whole(runs(job).size()),
              NumberText.whole(TheoryRun.jobIn(results).realisations()),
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
