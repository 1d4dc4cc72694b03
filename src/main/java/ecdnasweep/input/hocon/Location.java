package ecdnasweep.input.hocon;

import ecdnasweep.model.BadInputException;
import ecdnasweep.text.Encoding;
import ecdnasweep.text.Words;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A path or a URI, as the user wrote it. */
public record Location(String text) {
  /** Stands for text that is in no file, so that what it names is in the working folder. */
  public static final Location NOWHERE = new Location("");

  private static final Pattern URI = Pattern.compile("[A-Za-z][A-Za-z0-9+.-]+:/");
  private static final Pattern WEB = Pattern.compile("(?i)(https?|s?ftp|jar):");
  private static final Pattern LOCAL_URI = Pattern.compile("(?i)^file:(//)?(?=/)");
  private static final int MEGABYTE = 1 << 20;

  boolean isUri() {
    return URI.matcher(text).lookingAt() || WEB.matcher(text).lookingAt();
  }

  public String fileName() {
    return text.substring(text.lastIndexOf('/') + 1);
  }

  /** The file that {@code name} means when it is written in this one. */
  Location sibling(String name) {
    if (name.startsWith("~/")) {
      return new Location(System.getProperty("user.home") + name.substring(1));
    }
    Location named = new Location(name);
    return named.isUri() || name.startsWith("/")
        ? named
        : new Location(text.substring(0, text.lastIndexOf('/') + 1) + name);
  }

  /** The files that fit this pattern, by name. A star stands for any text within one name. */
  List<Location> matches(String subject) {
    String pattern = LOCAL_URI.matcher(text).replaceFirst("");
    if (new Location(pattern).isUri()) {
      throw new BadInputException(
          subject + " holds a *, which needs files on the local disk. Copy them there.");
    }
    String folder = pattern.substring(0, pattern.lastIndexOf('/', pattern.indexOf('*')) + 1);
    String rest = pattern.substring(folder.length());
    int depth = rest.split("/", -1).length;
    List<Location> found;
    try (Stream<Path> files = Files.walk(Path.of(folder), depth, FileVisitOption.FOLLOW_LINKS)) {
      found =
          files
              .filter(Files::isRegularFile)
              .map(Path.of(folder)::relativize)
              // Hidden files, and Excel's locks, are no data.
              .filter(
                  file ->
                      file.getNameCount() == depth
                          && !file.toString().matches("(.*/)?(\\.|~\\$).*"))
              .filter(file -> Words.fits(file.toString(), rest))
              .sorted()
              .map(file -> new Location(folder + file))
              .toList();
    } catch (IOException | UncheckedIOException | InvalidPathException e) {
      throw new BadInputException(
          subject + " names the folder " + folder + ", which cannot be read.", e);
    }
    if (found.isEmpty()) {
      throw new BadInputException(
          subject + " is " + text + ", which no file fits. Check the folder.");
    }
    return found;
  }

  /** Reads the whole file as text. */
  public String read(JobFiles files, int megabytes, String subject) {
    return Encoding.decode(bytes(files, megabytes, subject), subject + " " + text);
  }

  /** {@code subject} begins every message, such as "job.conf:3: the included file". */
  byte[] bytes(JobFiles files, int megabytes, String subject) {
    String named = subject + " " + text;
    if (WEB.matcher(text).lookingAt()) {
      throw new BadInputException(named + " is a URL. Download it, and name your copy.");
    }
    try (InputStream in = open(files, named)) {
      byte[] bytes = in.readNBytes(megabytes * MEGABYTE + 1);
      if (bytes.length > megabytes * MEGABYTE) {
        throw new BadInputException(
            named + " is larger than the limit of " + megabytes + " MB. Is it the right file?");
      }
      return bytes;
    } catch (NoSuchFileException | FileNotFoundException e) {
      throw new BadInputException(named + " does not exist. Check its name and folder.", e);
    } catch (AccessDeniedException e) {
      throw new BadInputException(named + " cannot be read: permission denied.", e);
    } catch (InvalidPathException e) {
      throw new BadInputException(
          named + " is not a valid path: " + e.getReason().toLowerCase(Locale.ROOT) + ".", e);
    } catch (IOException e) {
      throw new BadInputException(named + " cannot be read: " + e.getMessage(), e);
    }
  }

  private InputStream open(JobFiles files, String named) throws IOException {
    Location local = new Location(LOCAL_URI.matcher(text).replaceFirst(""));
    if (local.isUri()) {
      return files.open(text);
    }
    Path path = Path.of(local.text);
    if (Files.isDirectory(path)) {
      throw new BadInputException(named + " is a folder. Name a file in it.");
    }
    return Files.newInputStream(path);
  }
}
