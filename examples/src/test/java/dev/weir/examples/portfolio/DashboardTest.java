package dev.weir.examples.portfolio;

import static dev.weir.examples.portfolio.Server.assertAccepted;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.examples.Chromium;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.interactions.Actions;

class DashboardTest {
    private static ChromeDriver browser;
    private Server server;

    @AfterAll
    static void quitBrowser() {
        if (browser != null) {
            browser.quit();
        }
    }

    @BeforeEach
    void openPage() {
        if (browser == null) {
            browser = Chromium.startOrSkip(); // Here, so that Maven counts each test as skipped.
        }
        server = Server.withFeed("none");
        browser.get(server.uri("/").toString());
        awaitText("#connection", "Live");
    }

    @AfterEach
    void stopServer() {
        if (server != null) {
            browser.get("about:blank");
            server.close();
        }
    }

    @Test
    void aTradeMadeByKeyboardChangesThePageAndARefusalSaysWhy() {
        awaitText("#cash", "1,000,000.00");
        server.tick("ACME", 101.25);

        new Actions(browser)
                .sendKeys(Keys.TAB, "acme", Keys.TAB, "20", Keys.ENTER)
                .perform();
        awaitText("#verdict", "Bought 20 ACME.");
        awaitText("#cash", "997,975.00");
        awaitText("#positions td:nth-child(4)", "2,025.00");
        awaitText("#total", "1,000,000.00");

        server.tick("ACME", 110);
        awaitText("#total", "1,000,175.00");
        awaitText("#combineLatest .wrong", "1");
        awaitText("#weir .totals", "2");
        awaitText("#weir .wrong", "0");

        new Actions(browser).sendKeys("0", Keys.TAB, Keys.TAB, Keys.ENTER).perform();
        awaitText("#verdict", "Cannot sell 200 ACME: the position is 20.");
    }

    @Test
    void markupStaysTextAndNothingOverflowsAPhoneOrComesFromAnotherHost() {
        browser.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", 360, "height", 740, "deviceScaleFactor", 1, "mobile", false));
        for (String symbol : List.of("<b>", "W".repeat(64))) {
            server.tick(symbol, 1234.5);
            assertAccepted(server.trade(symbol, 100));
        }
        awaitText("#positions tr:nth-child(2) th", "W".repeat(64));
        awaitText("#positions th", "<B>");

        browser.findElement(By.id("symbol")).sendKeys("<i>", Keys.ENTER);
        awaitText("#verdict", "<I> has no price yet. Post a tick for it first.");

        assertThat(browser.findElements(By.cssSelector("b, i"))).isEmpty();
        assertThat((Long) browser.executeScript("return document.documentElement.scrollWidth"))
                .isLessThanOrEqualTo(360);
        assertThat((List<?>) browser.executeScript("return performance.getEntriesByType('resource').map(r => r.name)"))
                .isNotEmpty()
                .allMatch(url -> url.toString().startsWith(server.uri("/").toString()));
    }

    @Test
    void aRowThatIsSoldOutMakesRoomForTheNext() {
        server.open(Portfolio.PAGE_ROWS + 2);
        awaitText("#more", "The first 200 of 202 positions.");

        assertAccepted(server.trade("S00000", -1));

        awaitText("#more", "The first 200 of 201 positions.");
        assertThat(browser.executeScript(
                        "return [...document.querySelectorAll('#positions th')].map(th => th.textContent)"))
                .isEqualTo(
                        IntStream.rangeClosed(1, 200).mapToObj(Server::symbol).toList());
    }

    @Test
    void thePageSaysWhenTheServerIsGoneAndFollowsItsSuccessor() {
        awaitText("#feed", "Posted prices");

        server.close();
        awaitText("#connection", "Reconnecting");

        server = Server.withFeed("simulated", server.port);
        awaitText("#connection", "Live");
        awaitText("#feed", "Simulated prices and positions");
        awaitText("#positions th", "ACME");
    }

    private static void awaitText(String selector, String text) {
        Chromium.awaitText(browser, selector, text);
    }
}
