package dev.weir.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import org.openqa.selenium.By;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

/** The Chromium and ChromeDriver on the PATH. */
public final class Chromium {
    private Chromium() {}

    public static ChromeDriver startOrSkip() {
        File chromium = Programs.findOrSkip("weir.requireChromium", "chromium", "chromium-browser");
        File driver = Programs.findOrSkip("weir.requireChromium", "chromedriver");

        ChromeOptions options = new ChromeOptions()
                .setBinary(chromium)
                .addArguments("--headless", "--disable-gpu", "--disable-quic", "--disable-dev-shm-usage")
                .addArguments("--no-first-run", "--disable-background-networking")
                .addArguments("--disable-component-update", "--disable-sync");
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox"); // Chromium does not start as root otherwise.
        }
        return new ChromeDriver(
                new ChromeDriverService.Builder().usingDriverExecutable(driver).build(), options);
    }

    public static void awaitText(ChromeDriver browser, String selector, String text) {
        App.await()
                .ignoreExceptions()
                .untilAsserted(() -> assertThat(
                                browser.findElement(By.cssSelector(selector)).getText())
                        .isEqualTo(text));
    }
}
