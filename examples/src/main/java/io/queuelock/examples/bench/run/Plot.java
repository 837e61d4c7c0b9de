package io.queuelock.examples.bench.run;

import io.queuelock.examples.bench.run.Results.Row;
import io.queuelock.examples.bench.workload.Figures;
import io.queuelock.locks.Algorithm;
import java.awt.BasicStroke;
import java.awt.Color;
import java.io.IOException;
import java.nio.file.Path;
import java.text.DecimalFormat;
import java.util.List;
import java.util.Optional;
import org.jfree.chart.ChartUtils;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.CategoryAxis;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.plot.CategoryPlot;
import org.jfree.chart.plot.PlotOrientation;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.renderer.category.ScatterRenderer;
import org.jfree.chart.title.TextTitle;
import org.jfree.data.statistics.DefaultMultiValueCategoryDataset;

/** Draws each case's throughput ratios: a dot for each algorithm, and a colour for each JDK. */
final class Plot {
  private static final int WIDTH = 900;
  private static final int ROW_HEIGHT = 22;
  private static final int FRAME_HEIGHT = 150;

  private Plot() {}

  static void write(Results results, List<Algorithm> locks, Path file) throws IOException {
    DefaultMultiValueCategoryDataset ratios = new DefaultMultiValueCategoryDataset();
    for (Case subject : Case.all()) {
      for (String jdk : results.jdks()) {
        Optional<Row> baseline = results.baseline(jdk, subject.name(), Figures.THROUGHPUT);
        if (baseline.isPresent() && !subject.measuresTime()) {
          List<Double> dots =
              locks.stream()
                  .filter(subject::isLikeForLike)
                  .map(Agent::nameOf)
                  .flatMap(it -> results.find(jdk, subject.name(), it, Figures.THROUGHPUT).stream())
                  .map(row -> row.median() / baseline.get().median())
                  .toList();
          ratios.add(dots, "JDK " + jdk, subject.name());
        }
      }
    }
    LogAxis ratioAxis = new LogAxis("throughput, as a ratio to the same code without the agent");
    ratioAxis.setBase(2);
    ratioAxis.setTickUnit(new NumberTickUnit(1));
    ratioAxis.setNumberFormatOverride(new DecimalFormat("0.###'x'"));
    CategoryAxis caseAxis = new CategoryAxis();
    caseAxis.setMaximumCategoryLabelWidthRatio(0.45f);
    caseAxis.setLowerMargin(0.01);
    caseAxis.setUpperMargin(0.01);
    CategoryPlot plot = new CategoryPlot(ratios, caseAxis, ratioAxis, new ScatterRenderer());
    plot.setOrientation(PlotOrientation.HORIZONTAL);
    plot.setDomainGridlinesVisible(true);
    plot.addRangeMarker(new ValueMarker(1, Color.BLACK, new BasicStroke(1.5f)));
    JFreeChart chart =
        new JFreeChart("One dot for each algorithm; right of the line is faster", plot);
    chart.addSubtitle(
        new TextTitle(
            "The fifo and barging rows are against the JDK's fair lock; fifo omits unordered locks"));
    chart.setBackgroundPaint(Color.WHITE);
    int height = FRAME_HEIGHT + ROW_HEIGHT * ratios.getColumnCount();
    ChartUtils.saveChartAsPNG(file.toFile(), chart, WIDTH, height);
  }
}
