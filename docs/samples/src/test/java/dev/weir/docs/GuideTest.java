package dev.weir.docs;

import example.Alarm;
import example.Prices;
import java.io.IOException;
import org.junit.jupiter.api.Test;

/** The samples of docs/guide.md. */
class GuideTest extends Samples {
    @Test
    void theFirstProgramPrintsWhatTheGuideShows() throws IOException {
        assertShown("docs/guide.md", outputOf(() -> Prices.main(new String[0])));
    }

    @Test
    void theRxJavaProgramPrintsWhatTheGuideShows() throws IOException {
        assertShown("docs/guide.md", outputOf(() -> Alarm.main(new String[0])));
    }
}
