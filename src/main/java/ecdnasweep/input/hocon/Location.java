package ecdnasweep.input.hocon;

import ecdnasweep.model.BadInputException;
import ecdnasweep.text.Encoding;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Pattern;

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
