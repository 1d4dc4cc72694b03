package ecdnasweep.report.page;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigParseOptions;
import com.typesafe.config.ConfigRenderOptions;
import com.typesafe.config.ConfigSyntax;
import ecdnasweep.job.Job;
import ecdnasweep.model.EngineChoice;
import ecdnasweep.store.run.Program;
import ecdnasweep.store.run.RunRecord;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.commons.codec.digest.DigestUtils;

/** Builds one HTML file, top to bottom. Every string that it is given is text, never markup. */
public final class Page {
  private static final int LONGEST_JOB = 100_000;

  private final String title;
  private final StringBuilder body = new StringBuilder();
  private final StringBuilder data = new StringBuilder();
  private final List<String> scripts = new ArrayList<>(List.of("/ecdnasweep/report/page/page.js"));
  private final StringBuilder links = new StringBuilder();
  private int contentsAt = -1;
  private int chartGroups;
  private boolean typeset;

  public Page(String title) {
    this.title = title;
  }

  /** Sets p_y and the like as mathematics from here on. Only for a page with no user's text. */
  public Page typeset() {
    typeset = true;
    return this;
  }

  /**
   * The first screen: the finding in one sentence, and below it the chart that shows it.
   *
   * @param charts one, or two that belong together
   * @param remarks adds what stands beside the chart
   */
  public Page lead(Tone tone, String finding, List<Chart> charts, Consumer<Page> remarks) {
    add("<p class=\"finding %s\">%s</p>", anchor(tone.name()), text(finding));
    add("<div class=\"lead\">").charts(Math.max(1, charts.size()), charts);
    remarks.accept(add("<div class=\"remarks\">"));
    return add("</div></div>");
  }

  /** What {@code content} adds is shown only when the reader opens it, or prints the page. */
  public Page fold(String summary, Consumer<Page> content) {
    content.accept(
        add("<details data-name=\"%s\"><summary>%s</summary>", escape(summary), text(summary)));
    return add("</details>");
  }

  /** Puts links to all the headings here. */
  public Page contents() {
    contentsAt = body.length();
    return this;
  }

  /** What it takes to repeat a run: its seed, the versions and the resolved job. */
  public Page run(RunRecord record) {
    add("<dl class=\"facts\">");
    define("Seed", Long.toString(record.identity().seed()));
    define(Program.NAME, record.programVersion());
    define("Spark", record.sparkVersion());
    define("Java", record.javaVersion());
    define("Started", record.state().started().toString().replace('T', ' ').replace("Z", " UTC"));
    add("</dl>");
    if (record.isOfOlderFormat()) {
      hint(
          "An earlier release ran this job. The page gives its keys the meaning that they had then.");
    }
    return add(
        "<details class=\"on-screen\"><summary>The job, with every default filled in</summary><pre>%s</pre></details>",
        escape(readable(record.identity().job())));
  }

  public Page heading(String text) {
    links.append("<a href=\"#%s\">%s</a>".formatted(anchor(text), text(text)));
    return add("<h2 id=\"%s\">%s</h2>", anchor(text), text(text));
  }

  public Page paragraph(String text) {
    return add("<p>%s</p>", text(text));
  }

  public Page list(List<String> items) {
    return add("<ul>%s</ul>", each("li", items));
  }

  public Page hint(String text) {
    return add("<p class=\"hint\">%s</p>", text(text));
  }

  /** Terms and their meanings, in the map's order. */
  public Page definitions(Map<String, String> terms) {
    add("<dl class=\"terms\">");
    terms.forEach(this::define);
    return add("</dl>");
  }

  /** A paragraph that must not be missed. */
  public Page notice(String text) {
    return add("<p class=\"notice\">%s</p>", text(text));
  }

  /** Says so if the job has {@code engine = scaled}. That also goes with every saved chart. */
  public Page caveat(Job job, String more) {
    String text =
        "Approximate: with engine = scaled, each followed cell stands for several in a large"
            + " population. What is rare is not resolved, and spreads come out too wide. "
            + more;
    return job.engine() == EngineChoice.SCALED
        ? add("<p class=\"notice caveat\">%s</p>", text(text.strip()))
        : this;
  }

  public Page table(List<String> header, List<List<String>> rows) {
    add(
        "<div class=\"table stacked\"><table><thead><tr>%s</tr></thead><tbody>",
        each("th", header));
    for (List<String> row : rows) {
      add("<tr>");
      for (int i = 0; i < row.size(); i++) {
        // On a phone each cell stands on a line of its own, after its heading.
        add("<td data-heading=\"%s\">%s</td>", escape(header.get(i)), text(row.get(i)));
      }
      add("</tr>");
    }
    return add("</tbody></table></div>");
  }

  /** A statement, a word or two of judgement as a badge, and the reasons. */
  public Page verdict(Tone tone, String judgement, String statement, List<String> evidence) {
    return add(
        "<div class=\"verdict\"><h3><span class=\"%s\">%s</span> %s</h3><ul>%s</ul></div>",
        anchor(tone.name()), text(judgement), text(statement), each("li", evidence));
  }

  /** Charts in this many columns, or in fewer on a narrow screen. */
  public Page charts(int columns, List<Chart> charts) {
    String id = "charts-" + chartGroups++;
    data(id, charts);
    return add(
        "<div class=\"charts\" style=\"--columns:%s\" data-charts=\"%s\"></div>", columns, id);
  }

  /** A value that a script gets with {@code readData(id)}, and that costs little until then. */
  public Page data(String id, Object value) {
    String element = "<script type=\"application/json\" id=\"%s\">%s</script>\n";
    data.append(element.formatted(escape(id), PageJson.of(value)));
    return this;
  }

  /** Markup and the module that brings it to life, by their full paths in the jar. */
  public Page interactive(String markup, String module) {
    scripts.add(module);
    return add("%s", Assets.read(markup));
  }

  public byte[] html() {
    String script = Assets.script(scripts);
    StringBuilder content = new StringBuilder(body);
    if (contentsAt >= 0) {
      content.insert(contentsAt, "<nav>" + links + "</nav>\n");
    }
    return Assets.read("page.html")
        .formatted(
            Program.NAME + " " + escape(Program.version()),
            Base64.getEncoder().encodeToString(DigestUtils.sha256(script)),
            escape(title),
            Assets.read("page.css"),
            typeset ? "typeset" : "",
            content,
            data,
            script)
        .getBytes(UTF_8);
  }

  @SuppressWarnings("AnnotateFormatMethod") // Its annotation is not worth a dependency.
  private Page add(String markup, Object... parts) {
    body.append(markup.formatted(parts)).append('\n');
    return this;
  }

  private void define(String name, String value) {
    add("<div><dt>%s</dt><dd>%s</dd></div>", text(name), text(value));
  }

  private String each(String tag, List<String> texts) {
    return texts.stream()
        .map(one -> "<%1$s>%2$s</%1$s>".formatted(tag, text(one)))
        .collect(joining());
  }

  private String text(String text) {
    String safe = escape(text);
    if (!typeset) {
      return safe;
    }
    return safe.replaceAll("\\bp\\b", "<i>p</i>")
        .replaceAll("\\b([ps])_([yr])\\b", "<i>$1</i><sub>$2</sub>")
        .replace(" = ", "&nbsp;=&nbsp;");
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }

  private static String anchor(String heading) {
    return heading.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "-");
  }

  /** The job's JSON in the style of a job file, with each list of numbers on one line. */
  private static String readable(String job) {
    if (job.length() > LONGEST_JOB) {
      return job.substring(0, LONGEST_JOB) + "\n… The rest is in run.json.";
    }
    return ConfigFactory.parseString(
            job, ConfigParseOptions.defaults().setSyntax(ConfigSyntax.JSON))
        .root()
        .render(ConfigRenderOptions.concise().setFormatted(true).setJson(false))
        .replaceAll("(?<=[\\d\\]],)\n *", " ")
        .replaceAll("(?<=\\[)\n *(?=[\\d\\[])|(?<=[\\d\\]])\n *(?=\\])", "");
  }
}
