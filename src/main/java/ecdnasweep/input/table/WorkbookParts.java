package ecdnasweep.input.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import ecdnasweep.text.Place;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.apache.commons.io.FilenameUtils;
import org.apache.commons.io.input.BoundedInputStream;

/** What fastexcel does not tell of a workbook, from one pass over its XML (ECMA-376). */
final class WorkbookParts {
  /** Excel's own limit for a cell is 32,767. */
  private static final int CHARACTERS_IN_CELL = 100_000;

  /** Of all parts together; and of those that are held in memory whole. */
  private static final long UNPACKED_BYTES = 1L << 30;

  private static final long HELD_BYTES = 100L << 20;

  /** The workbook in the dialect that the library reads. */
  byte[] bytes;

  /** Whether the program that wrote it left the formulas for Excel to compute. */
  boolean awaitsCalculation;

  boolean hasStyles;

  private final Place file;
  private final Map<String, String> partOfSheet = new HashMap<>();
  private final Map<String, List<String>> mergesOfPart = new HashMap<>();
  private boolean strict;

  WorkbookParts(byte[] saved, Place file) throws IOException, XMLStreamException {
    this.file = file;
    bytes = saved;
    try (ZipFile zip = new ZipFile(new SeekableInMemoryByteChannel(saved))) {
      List<ZipArchiveEntry> parts = Collections.list(zip.getEntries());
      parts.removeIf(part -> !part.getName().matches("(?i).*\\.(xml|rels)"));
      requireSize(parts, UNPACKED_BYTES);
      requireSize(
          parts.stream().filter(p -> !p.getName().contains("sheets/")).toList(), HELD_BYTES);
      for (ZipArchiveEntry part : parts) {
        scan(FilenameUtils.getName(part.getName()), open(zip, part));
      }
      if (strict) {
        requireSize(parts, HELD_BYTES);
        bytes = transitional(zip, parts);
      }
    }
  }

  /** Such as "A2:A9". */
  List<String> merges(String sheetId) {
    return mergesOfPart.getOrDefault(partOfSheet.get(sheetId), List.of());
  }

  private void requireSize(List<ZipArchiveEntry> parts, long limit) {
    if (parts.stream().mapToDouble(ZipArchiveEntry::getSize).sum() > limit) {
      throw file.fault(
          "this workbook is too large when unpacked, or has a huge cell. Save the sheet as CSV.");
    }
  }

  @SuppressWarnings("deprecation") // Older Sparks lack the builder.
  private static InputStream open(ZipFile zip, ZipArchiveEntry part) throws IOException {
    return new BoundedInputStream(zip.getInputStream(part), part.getSize());
  }

  private void scan(String part, InputStream in) throws XMLStreamException {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    XMLStreamReader xml = factory.createXMLStreamReader(in);
    // Text counts from the start of a cell or a shared string to its end.
    for (int characters = -1; xml.hasNext(); ) {
      xml.next();
      if (xml.isCharacters() && characters >= 0) {
        characters += xml.getTextLength();
      } else if (xml.hasName()
          && (xml.getLocalName().equals("c") || xml.getLocalName().equals("si"))) {
        characters = xml.isStartElement() ? 0 : -1;
      }
      if (characters > CHARACTERS_IN_CELL) {
        throw file.fault("a cell of this workbook has more text than Excel allows. Remove it.");
      }
      if (xml.isStartElement()) {
        note(part, xml);
      }
    }
  }

  private void note(String part, XMLStreamReader xml) {
    switch (xml.getLocalName()) {
      case "c" -> strict |= attribute(xml, "t").equals("d");
      case "calcPr" -> awaitsCalculation = attribute(xml, "fullCalcOnLoad").matches("1|true");
      case "styleSheet" -> hasStyles = true;
      case "mergeCell" ->
          mergesOfPart.computeIfAbsent(part, any -> new ArrayList<>()).add(attribute(xml, "ref"));
      case "Relationship" -> {
        strict |= attribute(xml, "Type").contains("purl.oclc.org");
        if (attribute(xml, "Type").endsWith("/worksheet")) {
          partOfSheet.put(attribute(xml, "Id"), FilenameUtils.getName(attribute(xml, "Target")));
        }
      }
      default -> {}
    }
  }

  private static String attribute(XMLStreamReader xml, String name) {
    return String.valueOf(xml.getAttributeValue(null, name));
  }

  /** Strict Open XML has other names for its relationships, and dates as ISO text. */
  private static byte[] transitional(ZipFile zip, List<ZipArchiveEntry> parts) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(bytes)) {
      for (ZipArchiveEntry part : parts) {
        out.putNextEntry(new ZipEntry(part.getName()));
        out.write(
            new String(open(zip, part).readAllBytes(), UTF_8)
                .replace(
                    "purl.oclc.org/ooxml/officeDocument/relationships",
                    "schemas.openxmlformats.org/officeDocument/2006/relationships")
                .replaceAll("(?<=\\s)t=[\"']d[\"']", "t=\"str\"")
                .getBytes(UTF_8));
      }
    }
    return bytes.toByteArray();
  }
}
