package dev.weir.docs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.commonmark.ext.heading.anchor.HeadingAnchorExtension;
import org.commonmark.node.AbstractVisitor;
import org.commonmark.node.Image;
import org.commonmark.node.Link;
import org.commonmark.node.Node;
import org.commonmark.parser.Parser;
import org.commonmark.renderer.html.HtmlRenderer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class LinksTest {
    @ParameterizedTest
    @MethodSource("dev.weir.docs.Repository#pages")
    void everyRelativeLinkLeadsSomewhere(Path page) throws IOException {
        assertThat(brokenLinks(page)).as("broken links in %s", page).isEmpty();
    }

    @Test
    void missingFilesAndHeadingsAreFound(@TempDir Path folder) throws IOException {
        Path page = Files.writeString(
                folder.resolve("page.md"), "# A `title`\n[a](#a-title) [b](page.md#other) ![c](gone.png)");

        assertThat(brokenLinks(page)).containsExactly("page.md#other", "gone.png");
    }

    private static List<String> brokenLinks(Path page) throws IOException {
        List<String> broken = new ArrayList<>();
        for (String destination : destinations(page)) {
            URI link = URI.create(destination);
            if (link.isAbsolute()) {
                continue;
            }
            Path target = link.getPath().isEmpty() ? page : page.resolveSibling(link.getPath());
            if (!Files.exists(target) || (link.getFragment() != null && !hasHeading(target, link.getFragment()))) {
                broken.add(destination);
            }
        }
        return broken;
    }

    private static List<String> destinations(Path page) throws IOException {
        List<String> destinations = new ArrayList<>();
        parse(page).accept(new AbstractVisitor() {
            @Override
            public void visit(Link link) {
                destinations.add(link.getDestination());
                visitChildren(link);
            }

            @Override
            public void visit(Image image) {
                destinations.add(image.getDestination());
            }
        });
        return destinations;
    }

    private static boolean hasHeading(Path page, String anchor) throws IOException {
        return HtmlRenderer.builder()
                .extensions(List.of(HeadingAnchorExtension.create()))
                .build()
                .render(parse(page))
                .contains(" id=\"" + anchor + "\"");
    }

    private static Node parse(Path page) throws IOException {
        return Parser.builder().build().parse(Files.readString(page));
    }
}
