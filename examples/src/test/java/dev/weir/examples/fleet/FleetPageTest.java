package dev.weir.examples.fleet;

import static dev.weir.examples.App.await;
import static dev.weir.examples.Chromium.awaitText;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.examples.App;
import dev.weir.examples.Chromium;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.chrome.ChromeDriver;

class FleetPageTest {
    @Test
    void aButtonSilencesARegionWhoseDevicesExpireAndComeBack() {
        ChromeDriver browser = Chromium.startOrSkip();
        try {
            try (App app = App.start(FleetApplication.class, "--fleet.devices=2000")) {
                browser.get(app.uri("/").toString());
                awaitText(browser, "#connection", "Live");
                awaitText(browser, "#feed", "Simulated devices");
                awaitText(browser, "#total", "2,000");
                await().until(() ->
                        text(browser, "#hottest tr:nth-child(10) td").matches("[A-Z]\\w+ [A-Z]\\w+"));
                String online = text(browser, "#regions td:nth-child(3)");

                browser.findElement(By.cssSelector("[aria-label='Silence us-east']"))
                        .click();
                awaitText(browser, "#regions td:nth-child(3)", "0");
                awaitText(browser, "#offline", online);
                assertThat(text(browser, "#hottest")).doesNotContain("us-east");

                browser.switchTo().activeElement().sendKeys(" ");
                awaitText(browser, "#sum", "2,000");
                assertThat(text(browser, "#check")).containsPattern("total in ([1-9][\\d,]+) of \\1 updates");

                browser.executeCdpCommand(
                        "Emulation.setDeviceMetricsOverride",
                        Map.of("width", 360, "height", 740, "deviceScaleFactor", 1, "mobile", false));
                assertThat((Long) browser.executeScript("return document.documentElement.scrollWidth"))
                        .isLessThanOrEqualTo(360);
                assertThat((List<?>) browser.executeScript(
                                "return performance.getEntriesByType('resource').map(r => r.name)"))
                        .isNotEmpty()
                        .allMatch(url -> url.toString().startsWith(app.uri("/").toString()));
            }
            awaitText(browser, "#connection", "Reconnecting");
            browser.findElement(By.cssSelector("#regions button")).click();
            awaitText(browser, "#refusal", "The server did not confirm the change to us-east.");
        } finally {
            browser.quit();
        }
    }

    private static String text(ChromeDriver browser, String selector) {
        return browser.findElement(By.cssSelector(selector)).getText();
    }
}
