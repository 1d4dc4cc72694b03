package ecdnasweep.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.security.auth.module.UnixSystem;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import ecdnasweep.testing.Command;
import ecdnasweep.testing.Installed;
import java.io.File;
import java.io.FileFilter;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.openqa.selenium.Dimension;
import org.openqa.selenium.ImmutableCapabilities;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.interactions.PointerInput;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.print.PageSize;
import org.openqa.selenium.print.PrintOptions;
import org.openqa.selenium.remote.CommandInfo;
import org.openqa.selenium.remote.HttpCommandExecutor;
import org.openqa.selenium.remote.RemoteExecuteMethod;
import org.openqa.selenium.remote.RemoteWebDriver;
import org.openqa.selenium.remote.http.HttpMethod;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** What a reader does with a page, in an installed, headless browser that Selenium drives. */
public final class Browser implements AutoCloseable {
  private static final String DEV_TOOLS = "devTools";
  private static final Pattern PORT =
      Pattern.compile("(?:successfully on port |Listening on 127.0.0.1:)(\\d+)");

  private static final String FIND_FAULTS =
      """
      const faults = document.body.scrollWidth > document.body.clientWidth ? ['too wide'] : [];
      // Firefox pads the box of a text, so a level one is taken as wide as its letters.
      const boxOf = (text) => {
        const { left, right, top, bottom } = text.getBoundingClientRect();
        const { a: scale, b: turned } = text.getScreenCTM();
        const padding = turned ? 0 : Math.max(0, right - left - scale * text.getComputedTextLength()) / 2;
        return { left: left + padding, right: right - padding, top, bottom };
      };
      for (const plot of document.querySelectorAll('.plot')) {
        if (!plot.checkVisibility()) continue;
        if (!plot.querySelector('path, canvas')) faults.push(`blank: ${plot.ariaLabel}`);
        const frame = plot.closest('figure').getBoundingClientRect();
        const texts = [...plot.querySelectorAll('text')].filter(e => e.textContent.trim())
          .map(e => [e.textContent, boxOf(e)]);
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

  private final Command.Running server;
  private final RemoteWebDriver driver;
  private final Path downloads;

  private Browser(Command command, Map<String, Object> wanted, Path downloads) throws IOException {
    this.downloads = Files.createDirectories(downloads);
    server = command.start();
    try {
      server.awaitThat("the driver listens", () -> PORT.matcher(server.out()).find());
      String port = PORT.matcher(server.out()).results().findFirst().orElseThrow().group(1);
      var devTools = new CommandInfo("/session/:sessionId/goog/cdp/execute", HttpMethod.POST);
      driver =
          new RemoteWebDriver(
              new HttpCommandExecutor(
                  Map.of(DEV_TOOLS, devTools), URI.create("http://127.0.0.1:" + port).toURL()),
              new ImmutableCapabilities(wanted));
      driver.manage().timeouts().scriptTimeout(Duration.ofMinutes(2));
      resize(1280, 800);
    } catch (RuntimeException | AssertionError e) {
      server.close();
      throw e;
    }
  }

  /** The profile and the downloads go into {@code scratch}. */
  public static Browser chromium(Path scratch) throws IOException {
    List<String> flags =
        new ArrayList<>(
            List.of(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--disable-component-update",
                "--disable-dev-shm-usage",
                "--hide-scrollbars",
                "--host-resolver-rules=MAP * ~NOTFOUND",
                "--user-data-dir=" + scratch.resolve("profile")));
    if (new UnixSystem().getUid() == 0) {
      flags.add("--no-sandbox");
    }
    Path downloads = scratch.resolve("downloads");
    Map<String, Object> options =
        Map.of(
            "binary", Installed.CHROMIUM.path().toString(),
            "args", flags,
            "prefs", Map.of("download.default_directory", downloads.toString()));
    return new Browser(
        // Unless told otherwise, ChromeDriver listens on loopback only.
        Command.of(Installed.CHROMEDRIVER.path(), "--port=0"),
        Map.of("goog:chromeOptions", options, "goog:loggingPrefs", Map.of("browser", "ALL")),
        downloads);
  }

  /** It tells nothing of its console, and is never as narrow as a phone. */
  public static Browser firefox(Path scratch) throws IOException {
    Path downloads = scratch.resolve("downloads");
    Map<String, Object> preferences =
        Map.of(
            "network.dns.disabled",
            true,
            "browser.download.folderList",
            2,
            "browser.download.dir",
            downloads.toString());
    Map<String, Object> options =
        Map.of(
            "binary", Installed.FIREFOX.path().toString(),
            "args", List.of("-headless"),
            "prefs", preferences);
    return new Browser(
        Command.of(Installed.GECKODRIVER.path(), "--host=127.0.0.1", "--port=0")
            .env("HOME", scratch),
        Map.of("moz:firefoxOptions", options),
        downloads);
  }

  public void open(Path file) {
    // The same page at another hash would not be loaded again.
    driver.get("about:blank");
    driver.get(file.toUri().toString());
    settle();
  }

  public void reload() {
    driver.navigate().refresh();
    settle();
  }

  public void resize(int width, int height) {
    if (driver.getCapabilities().getBrowserName().equals("firefox")) {
      driver.manage().window().setSize(new Dimension(width, height));
    } else {
      // A window cannot be as narrow as a phone.
      devTools(
          "Emulation.setDeviceMetricsOverride",
          Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
    }
    settle();
  }

  /** Runs the body of a function in the page. */
  public JsonNode script(String body, Object... arguments) {
    return new ObjectMapper().valueToTree(driver.executeScript(body, arguments));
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
    withText("select[name='" + menu + "'] option", option).click();
    settle();
  }

  /** Clicks with the mouse in the middle of the first element that matches and has this text. */
  public void click(String selector, String text) {
    pointAt(withText(selector, text), PointerInput.Kind.MOUSE, 0, 0, true);
  }

  /** Moves the mouse to an offset from the middle of an element, and perhaps clicks there. */
  public void point(String selector, int right, int down, boolean click) {
    pointAt(withText(selector, ""), PointerInput.Kind.MOUSE, right, down, click);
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
    pointAt(withText(selector, ""), PointerInput.Kind.TOUCH, right, down, true);
  }

  public void press(Keys key) {
    new Actions(driver).sendKeys(key).perform();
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
    File folder = downloads.toFile();
    // A browser first reserves the name with an empty file.
    FileFilter whole = file -> file.getName().matches(".*\\.(svg|csv)") && file.length() > 0;
    server.awaitThat("the file is saved", () -> folder.listFiles(whole).length > 0);
    Path arrived = folder.listFiles(whole)[0].toPath();
    Path kept = Files.createTempDirectory(downloads.getParent(), "saved");
    return Files.move(arrived, kept.resolve(arrived.getFileName()));
  }

  /** The console's warnings and errors since the last call. */
  public List<String> errors() {
    return driver.manage().logs().get("browser").getAll().stream()
        .filter(entry -> entry.getLevel().intValue() >= Level.WARNING.intValue())
        .map(LogEntry::getMessage)
        .toList();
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
    PrintOptions a4 = new PrintOptions();
    a4.setPageSize(PageSize.ISO_A4);
    write(pdf, driver.print(a4).getContent());
    settle();
    return strings(script("return window.onPaper"));
  }

  /** What the first screen lacks: the finding, or the whole of the plot that shows it. */
  public List<String> firstScreenFaults() {
    return strings(
        script(
            """
            scrollTo(0, 0);
            return ['.finding', '.plot'].filter(selector => {
              const first = [...document.querySelectorAll(selector)].find(e => e.checkVisibility());
              return !first?.textContent && !first?.querySelector('canvas')
                  || first.getBoundingClientRect().bottom > 720;
            }).map(selector => `no ${selector} on the first screen`);
            """));
  }

  /** The faults on a phone, on a wide screen and on paper. Each is left in target/screenshots. */
  public List<String> faultsInEveryForm(String name) throws IOException {
    List<String> faults = new ArrayList<>();
    for (int width : List.of(390, 1280)) {
      resize(width, 800);
      layoutFaults().forEach(fault -> faults.add(width + " px: " + fault));
      screenshot(Path.of("target/screenshots", name + "-" + width + ".png"));
    }
    faults.addAll(firstScreenFaults());
    printFaults(Path.of("target/screenshots", name + ".pdf"))
        .forEach(fault -> faults.add("printed: " + fault));
    return faults;
  }

  /** Of the whole page; in Firefox, of its first screen. */
  public void screenshot(Path png) throws IOException {
    if (driver.getCapabilities().getBrowserName().equals("firefox")) {
      write(png, driver.getScreenshotAs(OutputType.BASE64));
      return;
    }
    Object clip =
        driver.executeScript(
            "return { x: 0, y: 0, width: innerWidth, height: document.documentElement.scrollHeight, scale: 1 }");
    Map<?, ?> picture =
        devTools("Page.captureScreenshot", Map.of("clip", clip, "captureBeyondViewport", true));
    write(png, (String) picture.get("data"));
  }

  private static void write(Path file, String base64) throws IOException {
    Files.createDirectories(file.toAbsolutePath().getParent());
    Files.write(file, Base64.getDecoder().decode(base64));
  }

  private static List<String> strings(JsonNode array) {
    List<String> strings = new ArrayList<>();
    array.forEach(one -> strings.add(one.asText()));
    return strings;
  }

  @Override
  public void close() {
    try (server) {
      driver.quit();
    }
  }

  private WebElement withText(String selector, String text) {
    Object found =
        driver.executeScript(
            """
            const [selector, text] = arguments;
            const found = [...document.querySelectorAll(selector)].find(e => !text || e.textContent === text);
            if (found?.tagName !== 'OPTION') found?.scrollIntoView({ block: 'center' });
            return found;
            """,
            selector,
            text);
    if (found == null) {
      throw new AssertionError("no " + selector + " reads '" + text + "': " + texts(selector));
    }
    return (WebElement) found;
  }

  private void pointAt(
      WebElement element, PointerInput.Kind device, int right, int down, boolean click) {
    Actions steps =
        new Actions(driver, Duration.ZERO)
            .setActivePointer(device, device.name())
            .moveToElement(element, right, down);
    (click ? steps.click() : steps).perform();
    settle();
  }

  /** Lets timers and redraws run. ECharts throttles tooltips by 50 ms. */
  private void settle() {
    driver.executeAsyncScript(
        "setTimeout(() => requestAnimationFrame(() => requestAnimationFrame(() => arguments[0]())), 80)");
  }

  private Map<?, ?> devTools(String command, Map<String, Object> parameters) {
    return (Map<?, ?>)
        new RemoteExecuteMethod(driver)
            .execute(DEV_TOOLS, Map.of("cmd", command, "params", parameters));
  }
}
