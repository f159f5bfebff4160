package dev.weir.examples.portfolio;

import static dev.weir.examples.portfolio.RedisJournal.STREAM;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.lettuce.core.ScriptOutputType;
import io.lettuce.core.StreamMessage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.springframework.core.io.ClassPathResource;
import reactor.core.publisher.Mono;

/** What {@code stream-page.lua} answers: the next messages, and whether any are missing before them. */
record StreamPage(Check check, boolean isLast, boolean fromReplica, List<StreamMessage<String, String>> messages) {
    enum Check {
        /** The reader has missed nothing. */
        WHOLE,
        /** The reader has missed nothing, but Redis has lost some of what it read. */
        LOSS,
        /** Entries are gone that the reader has not read. */
        GAP,
        /** This Redis does not tell. */
        NONE
    }

    private static final String SCRIPT = script();

    static Mono<StreamPage> after(RedisLink link, String position, long count, String unreadable) {
        String[] keys = {STREAM};
        String[] arguments = {position, String.valueOf(count), unreadable};
        return link.call(0, redis -> redis.<List<?>>eval(SCRIPT, ScriptOutputType.MULTI, keys, arguments))
                .map(reply -> new StreamPage(
                        Check.valueOf((String) reply.get(0)),
                        reply.get(1).equals(1L),
                        reply.get(2).equals(1L),
                        reply.stream().skip(3).map(m -> message((List<?>) m)).toList()));
    }

    private static StreamMessage<String, String> message(List<?> idAndFields) {
        List<?> namesAndValues = (List<?>) idAndFields.get(1);
        Map<String, String> fields = new HashMap<>();
        for (int i = 0; i < namesAndValues.size(); i += 2) {
            fields.put((String) namesAndValues.get(i), (String) namesAndValues.get(i + 1));
        }
        return new StreamMessage<>(STREAM, (String) idAndFields.get(0), fields);
    }

    private static String script() {
        try {
            return new ClassPathResource("stream-page.lua", StreamPage.class).getContentAsString(UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
