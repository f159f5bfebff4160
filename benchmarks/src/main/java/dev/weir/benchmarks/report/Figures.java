package dev.weir.benchmarks.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.Locale;

/** How the tables and the chart write numbers. */
final class Figures {
    static final String MISSING = "–";

    private Figures() {}

    /** Three significant digits, which is more than the noise allows. */
    static String number(double value) {
        if (!Double.isFinite(value)) {
            return MISSING;
        }
        return new DecimalFormat("#,##0.#####", DecimalFormatSymbols.getInstance(Locale.ROOT))
                .format(BigDecimal.valueOf(value).round(new MathContext(3)));
    }

    static String whole(double value) {
        return Double.isFinite(value) ? String.format(Locale.ROOT, "%,.0f", value) : MISSING;
    }

    static String time(Score score) {
        double percent = 100 * score.deviation() / score.nanos();
        return number(score.nanos()) + (Double.isFinite(percent) ? " ±" + whole(percent) + "%" : "");
    }
}
