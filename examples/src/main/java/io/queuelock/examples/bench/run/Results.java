package io.queuelock.examples.bench.run;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.apache.commons.csv.CSVRecord;

/** Every figure of a run, kept in a CSV file that is rewritten after each case. */
final class Results {
  static final String PLAIN = "JDK";
  static final String FAIR = "JDK fair";

  private static final CSVFormat CSV =
      CSVFormat.RFC4180
          .builder()
          .setHeader("jdk", "case", "variant", "figure", "median", "least", "most")
          .setRecordSeparator('\n')
          .get();

  /** A figure's median and range over its samples. The variant is a JDK lock or an algorithm. */
  record Row(
      String jdk,
      String name,
      String variant,
      String figure,
      double median,
      double least,
      double most) {

    /** Half the range, as a share of the median. */
    double spread() {
      return median == 0 ? 0 : (most - least) / 2 / median;
    }
  }

  private final Path file;
  private final List<Row> rows = new ArrayList<>();

  /** Starts with what the file holds, so that a run of some cases keeps the others. */
  Results(Path file) throws IOException {
    this.file = file;
    if (Files.exists(file)) {
      try (Reader reader = Files.newBufferedReader(file)) {
        for (CSVRecord line : CSV.builder().setSkipHeaderRecord(true).get().parse(reader)) {
          rows.add(
              new Row(
                  line.get(0),
                  line.get(1),
                  line.get(2),
                  line.get(3),
                  Double.parseDouble(line.get(4)),
                  Double.parseDouble(line.get(5)),
                  Double.parseDouble(line.get(6))));
        }
      }
    }
  }

  /** Drops the figures of cases that no longer exist. */
  void keepOnly(List<String> names) {
    rows.removeIf(row -> !names.contains(row.name));
  }

  /** Drops a case's old figures, so that no ratio mixes two runs. */
  void forget(Jdk jdk, String name) {
    rows.removeIf(row -> row.jdk.equals(jdk.version()) && row.name.equals(name));
  }

  void add(Jdk jdk, String name, String variant, String figure, List<Double> samples) {
    double[] sorted = samples.stream().mapToDouble(Double::doubleValue).sorted().toArray();
    double median = (sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]) / 2;
    rows.add(
        new Row(
            jdk.version(), name, variant, figure, median, sorted[0], sorted[sorted.length - 1]));
  }

  List<Row> rows() {
    return rows;
  }

  List<String> jdks() {
    return rows.stream().map(Row::jdk).distinct().sorted().toList();
  }

  Optional<Row> find(String jdk, String name, String variant, String figure) {
    return rows.stream()
        .filter(row -> row.jdk.equals(jdk) && row.name.equals(name))
        .filter(row -> row.variant.equals(variant) && row.figure.equals(figure))
        .findFirst();
  }

  /** What the agent is compared with: the JDK's own lock, or its fair lock if only that ran. */
  Optional<Row> baseline(String jdk, String name, String figure) {
    return find(jdk, name, PLAIN, figure).or(() -> find(jdk, name, FAIR, figure));
  }

  void save() throws IOException {
    try (CSVPrinter out = new CSVPrinter(Files.newBufferedWriter(file), CSV)) {
      for (Row row : rows) {
        out.printRecord(
            row.jdk,
            row.name,
            row.variant,
            row.figure,
            rounded(row.median),
            rounded(row.least),
            rounded(row.most));
      }
    }
  }

  private static String rounded(double value) {
    return String.format(Locale.ROOT, "%.4g", value);
  }
}
