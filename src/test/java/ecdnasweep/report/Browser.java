package ecdnasweep.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.security.auth.module.UnixSystem;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import ecdnasweep.testing.Command;
import ecdnasweep.testing.Installed;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/**
 * Headless Chromium, by the W3C WebDriver protocol. Selenium would add tens of megabytes to every
 * user's first build, for the dozen calls that are needed here.
 */
public final class Browser implements AutoCloseable {
  public static final String TAB = "\uE004";
  public static final String ENTER = "\uE007";

  private static final Duration PATIENCE = Duration.ofMinutes(4);
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final Pattern PORT = Pattern.compile("started successfully on port (\\d+)");

  private static final String FIND_FAULTS =
      """
      const faults = document.body.scrollWidth > document.body.clientWidth ? ['too wide'] : [];
      for (const plot of document.querySelectorAll('.plot')) {
        if (!plot.checkVisibility()) continue;
        if (!plot.querySelector('path, canvas')) faults.push(`blank: ${plot.ariaLabel}`);
        const frame = plot.closest('figure').getBoundingClientRect();
        const texts = [...plot.querySelectorAll('text')].filter(e => e.textContent.trim())
          .map(e => [e.textContent, e.getBoundingClientRect()]);
        texts.forEach(([text, box], i) => {
          if (box.left < frame.left - 1 || box.right > frame.right + 1
              || box.top < frame.top - 1 || box.bottom > frame.bottom + 1) {
            faults.push(`${plot.ariaLabel}: '${text}' is cut off`);
          }
          for (const [other, b] of texts.slice(0, i)) {
            const across = Math.min(box.right, b.right) - Math.max(box.left, b.left);
            const down = Math.min(box.bottom, b.bottom) - Math.max(box.top, b.top);
            if (across > 2 && down > 3) faults.push(`${plot.ariaLabel}: '${text}' hits '${other}'`);
          }
        });
      }
      return faults;
      """;

  private final HttpClient http =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private final Command.Running driver;
  private final Path downloads;
  private String address;

  private Browser(Command.Running driver, Path downloads) {
    this.driver = driver;
    this.downloads = downloads;
    driver.awaitThat("ChromeDriver listens", () -> PORT.matcher(driver.out()).find());
    Matcher port = PORT.matcher(driver.out());
    address = "http://127.0.0.1:" + port.results().findFirst().orElseThrow().group(1);
  }

  /** The profile and the downloads go into {@code scratch}. */
  public static Browser start(Path scratch) {
    Path chromium = Installed.CHROMIUM.path();
    // Unless told otherwise, ChromeDriver listens on loopback only.
    Command.Running driver = Command.of(Installed.CHROMEDRIVER.path(), "--port=0").start();
    try {
      Browser browser = new Browser(driver, Files.createDirectories(scratch.resolve("downloads")));
      browser.openSession(chromium, scratch.resolve("profile"));
      return browser;
    } catch (IOException | RuntimeException | AssertionError e) {
      driver.close();
      throw new AssertionError("Chromium did not start", e);
    }
  }

  private void openSession(Path chromium, Path profile) {
    List<String> flags =
        new ArrayList<>(
            List.of(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--disable-dev-shm-usage",
                "--hide-scrollbars",
                "--host-resolver-rules=MAP * ~NOTFOUND",
                "--user-data-dir=" + profile));
    if (new UnixSystem().getUid() == 0) {
      flags.add("--no-sandbox");
    }
    Map<String, Object> wanted =
        Map.of(
            "goog:chromeOptions",
            Map.of("binary", chromium.toString(), "args", flags),
            "goog:loggingPrefs",
            Map.of("browser", "ALL"),
            "timeouts",
            Map.of("script", PATIENCE.toMillis()));
    JsonNode session = post("/session", Map.of("capabilities", Map.of("alwaysMatch", wanted)));
    address += "/session/" + session.get("sessionId").asText();
    devTools(
        "Browser.setDownloadBehavior",
        Map.of("behavior", "allow", "downloadPath", downloads.toString()));
    resize(1280, 900);
  }

  public void open(Path file) {
    // The same page at another hash would not be loaded again.
    post("/url", Map.of("url", "about:blank"));
    post("/url", Map.of("url", file.toUri().toString()));
    settle();
  }

  public void reload() {
    post("/refresh", Map.of());
    settle();
  }

  public void resize(int width, int height) {
    devTools(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
    settle();
  }

  /** Runs the body of a function in the page. */
  public JsonNode script(String body, Object... arguments) {
    return post("/execute/sync", Map.of("script", body, "args", List.of(arguments)));
  }

  public int count(String selector) {
    return script("return document.querySelectorAll(arguments[0]).length", selector).asInt();
  }

  /** The text of each element that matches. */
  public List<String> texts(String selector) {
    return strings(
        script(
            "return [...document.querySelectorAll(arguments[0])].map(e => e.textContent)",
            selector));
  }

  public String text(String selector) {
    return String.join(" ", texts(selector));
  }

  /** Picks an option of a menu, by its text. */
  public void choose(String menu, String option) {
    post("/element/" + withText("select[name='" + menu + "'] option", option) + "/click", Map.of());
    settle();
  }

  /** Clicks with the mouse in the middle of the first element that matches and has this text. */
  public void click(String selector, String text) {
    pointAt(withText(selector, text), "mouse", 0, 0, true);
  }

  /** Moves the mouse to an offset from the middle of an element, and perhaps clicks there. */
  public void point(String selector, int right, int down, boolean click) {
    pointAt(withText(selector, ""), "mouse", right, down, click);
  }

  /**
   * Moves the mouse onto the last element that matches, which is the topmost, and perhaps clicks.
   */
  public void pointAtLast(String selector, boolean click) {
    script("[...document.querySelectorAll(arguments[0])].at(-1).id = 'last-match'", selector);
    point("#last-match", 0, 0, click);
  }

  /** Touches the screen at an offset from the middle of an element. */
  public void tap(String selector, int right, int down) {
    pointAt(withText(selector, ""), "touch", right, down, true);
  }

  /** Presses and releases a key, such as {@link #TAB}. */
  public void press(String key) {
    List<Object> steps =
        List.of(Map.of("type", "keyDown", "value", key), Map.of("type", "keyUp", "value", key));
    post(
        "/actions",
        Map.of("actions", List.of(Map.of("type", "key", "id", "keys", "actions", steps))));
    settle();
  }

  /** Whether the top of an element is in the window. */
  public boolean isInView(String selector) {
    return script(
            "const { top } = document.querySelector(arguments[0]).getBoundingClientRect(); return top >= 0 && top < innerHeight - 100",
            selector)
        .asBoolean();
  }

  /** The rows that "Save CSV" gives for a figure. */
  public List<NamedCsvRecord> savedRows(String figure) throws IOException {
    try (var reader =
        CsvReader.builder().detectBomHeader(true).ofNamedCsvRecord(save(figure, "CSV"))) {
      return reader.stream().toList();
    }
  }

  /** The picture that "Save SVG" gives for a figure. */
  public Element savedPicture(String figure) throws Exception {
    Element svg =
        DocumentBuilderFactory.newDefaultNSInstance()
            .newDocumentBuilder()
            .parse(save(figure, "SVG").toFile())
            .getDocumentElement();
    assertThat(svg.getNamespaceURI()).isEqualTo("http://www.w3.org/2000/svg");
    return svg;
  }

  /** The words of that picture, with a space for each break between lines. */
  public String savedWords(String figure) throws Exception {
    NodeList lines = savedPicture(figure).getElementsByTagName("text");
    return IntStream.range(0, lines.getLength())
        .mapToObj(i -> lines.item(i).getTextContent())
        .collect(Collectors.joining(" "));
  }

  /** The selector of the figure in a section whose title starts so. */
  public static String figure(String section, String title) {
    return "%s figure:has(.plot[aria-label^='%s'])".formatted(section, title);
  }

  /** Presses "Save SVG" or "Save CSV" within a figure, and returns the file that arrives. */
  public Path save(String figure, String format) throws IOException {
    click(figure + " button", "Save " + format);
    List<Path> arrived = new ArrayList<>();
    driver.awaitThat(
        "the file is saved",
        () -> {
          try (var files = Files.newDirectoryStream(downloads, "*.{svg,csv}")) {
            files.forEach(arrived::add);
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
          // Chromium first reserves the name with an empty file.
          arrived.removeIf(file -> file.toFile().length() == 0);
          return !arrived.isEmpty();
        });
    Path kept = Files.createTempDirectory(downloads.getParent(), "saved");
    return Files.move(arrived.get(0), kept.resolve(arrived.get(0).getFileName()));
  }

  /** The console's warnings and errors since the last call. */
  public List<String> errors() {
    List<String> errors = new ArrayList<>();
    for (JsonNode entry : post("/se/log", Map.of("type", "browser"))) {
      if (List.of("WARNING", "SEVERE").contains(entry.get("level").asText())) {
        errors.add(entry.get("message").asText());
      }
    }
    return errors;
  }

  /** Charts that are blank, and text that is cut off or runs into other text. */
  public List<String> layoutFaults() {
    return strings(script(FIND_FAULTS));
  }

  /** Tries each option of each menu in turn. Each must change some chart, and leave no fault. */
  public List<String> faultsOfEveryOption() {
    return strings(
        script(
            """
            const found = [];
            const drawn = () => [...document.querySelectorAll('svg text')].map(e => e.textContent).join();
            const menu = (name) => document.querySelector(`select[name='${name}']`);
            const pick = (name, i) => Object.assign(menu(name), { selectedIndex: i }).dispatchEvent(new Event('change'));
            for (const { name, length, selectedIndex } of [...document.querySelectorAll('select')]) {
              for (let step = 1; step <= length; step++) {
                const [before, i] = [drawn(), (selectedIndex + step) %% length];
                pick(name, i);
                const faults = (() => { %s })();
                if (drawn() === before || menu(name).selectedIndex !== i) faults.push('no change');
                if (/NaN|undefined|null|Infinity/.test(document.querySelector('main').textContent)) faults.push('a missing value shows');
                found.push(...faults.map(fault => `${name} = ${menu(name).value}: ${fault}`));
              }
            }
            return found;
            """
                .formatted(FIND_FAULTS)));
  }

  /** Prints the page on A4, and gives the faults of the layout that it had on paper. */
  public List<String> printFaults(Path pdf) throws IOException {
    script(
        """
        window.onPaper = ['the page was not laid out for paper'];
        matchMedia('print').addEventListener('change', ({ matches }) => {
          if (matches && document.body.clientWidth < 800) window.onPaper = (() => { %s })();
        });
        """
            .formatted(FIND_FAULTS));
    write(pdf, devTools("Page.printToPDF", Map.of("paperWidth", 8.27, "paperHeight", 11.69)));
    settle();
    return strings(script("return window.onPaper"));
  }

  /** The faults on a phone, on a wide screen and on paper. Each is left in target/screenshots. */
  public List<String> faultsInEveryForm(String name) throws IOException {
    List<String> faults = new ArrayList<>();
    for (int width : List.of(390, 1280)) {
      resize(width, 900);
      layoutFaults().forEach(fault -> faults.add(width + " px: " + fault));
      screenshot(Path.of("target/screenshots", name + "-" + width + ".png"));
    }
    printFaults(Path.of("target/screenshots", name + ".pdf"))
        .forEach(fault -> faults.add("printed: " + fault));
    return faults;
  }

  /** Of the whole page. */
  public void screenshot(Path png) throws IOException {
    JsonNode size = script("return [innerWidth, document.documentElement.scrollHeight]");
    Map<String, Object> clip =
        Map.of("x", 0, "y", 0, "width", size.get(0), "height", size.get(1), "scale", 1);
    write(
        png,
        devTools("Page.captureScreenshot", Map.of("clip", clip, "captureBeyondViewport", true)));
  }

  private static void write(Path file, JsonNode answer) throws IOException {
    Files.createDirectories(file.toAbsolutePath().getParent());
    Files.write(file, Base64.getDecoder().decode(answer.get("data").asText()));
  }

  private static List<String> strings(JsonNode array) {
    List<String> strings = new ArrayList<>();
    array.forEach(one -> strings.add(one.asText()));
    return strings;
  }

  @Override
  public void close() {
    try (driver) {
      send(HttpRequest.newBuilder(URI.create(address)).DELETE());
    }
  }

  private String withText(String selector, String text) {
    JsonNode found =
        script(
            """
            const [selector, text] = arguments;
            const found = [...document.querySelectorAll(selector)].find(e => !text || e.textContent === text);
            if (found?.tagName !== 'OPTION') found?.scrollIntoView({ block: 'center' });
            return found;
            """,
            selector,
            text);
    if (found.isNull()) {
      throw new AssertionError("no " + selector + " reads '" + text + "': " + texts(selector));
    }
    return found.elements().next().asText();
  }

  private void pointAt(String element, String device, int right, int down, boolean click) {
    Map<String, String> origin = Map.of("element-6066-11e4-a52e-4f735466cecf", element);
    List<Object> steps = new ArrayList<>();
    steps.add(Map.of("type", "pointerMove", "origin", origin, "x", right, "y", down));
    if (click) {
      steps.add(Map.of("type", "pointerDown", "button", 0));
      steps.add(Map.of("type", "pointerUp", "button", 0));
    }
    Map<String, Object> pointer =
        Map.of(
            "type",
            "pointer",
            "id",
            device,
            "parameters",
            Map.of("pointerType", device),
            "actions",
            steps);
    post("/actions", Map.of("actions", List.of(pointer)));
    settle();
  }

  /** Lets timers and redraws run. ECharts throttles tooltips by 50 ms. */
  private void settle() {
    String frames = "requestAnimationFrame(() => requestAnimationFrame(() => arguments[0]()))";
    post(
        "/execute/async",
        Map.of("script", "setTimeout(() => " + frames + ", 80)", "args", List.of()));
  }

  private JsonNode devTools(String command, Map<String, Object> parameters) {
    return post("/goog/cdp/execute", Map.of("cmd", command, "params", parameters));
  }

  private JsonNode post(String path, Map<String, ?> body) {
    return send(
        HttpRequest.newBuilder(URI.create(address + path))
            .POST(HttpRequest.BodyPublishers.ofString(JSON.valueToTree(body).toString())));
  }

  private JsonNode send(HttpRequest.Builder request) {
    try {
      HttpResponse<String> response =
          http.send(request.timeout(PATIENCE).build(), HttpResponse.BodyHandlers.ofString());
      if (response.statusCode() != 200) {
        throw new AssertionError("ChromeDriver answered " + response.body());
      }
      return JSON.readTree(response.body()).get("value");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(e);
    }
  }
}
