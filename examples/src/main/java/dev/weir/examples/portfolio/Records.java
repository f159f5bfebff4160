package dev.weir.examples.portfolio;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.json.JsonMapper;

/** Reads records from NDJSON, a JSON array or one object. Jackson sees to byte-order marks and line endings. */
final class Records {
    static final int MAX_RECORDS = 100_000;

    private Records() {}

    static List<Tick> ticks(byte[] body) {
        return read(body, "ticks", Tick::from);
    }

    static List<Trade> trades(byte[] body) {
        return read(body, "trades", Trade::from);
    }

    private static <T> List<T> read(byte[] body, String what, Function<Fields, T> convert) {
        List<T> records = new ArrayList<>();
        try (JsonParser json = JsonMapper.shared().createParser(body)) {
            for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
                boolean opensOuterArray = token == JsonToken.START_ARRAY
                        && json.streamReadContext().getNestingDepth() == 1;
                if (opensOuterArray || token == JsonToken.END_ARRAY) {
                    continue;
                }
                if (records.size() == MAX_RECORDS) {
                    throw Refusal.tooLarge("A request may hold at most 100,000 " + what + ".");
                }
                records.add(convert.apply(fields(json, records.size() + 1)));
            }
        } catch (JacksonException e) {
            int line = e.getLocation() == null ? 1 : e.getLocation().getLineNr();
            throw new Fields(line, records.size() + 1).bad(syntax(e));
        }
        return records;
    }

    /** Blames the line on which the record starts, since a missing brace only shows on the next one. */
    private static Fields fields(JsonParser json, int number) {
        Fields fields = new Fields(json.currentTokenLocation().getLineNr(), number);
        try {
            fields.read(json);
        } catch (JacksonException e) {
            throw fields.bad(syntax(e));
        }
        return fields;
    }

    /** Jackson's account of the fault, less its advice on Jackson's own settings. */
    private static String syntax(JacksonException e) {
        return "not valid JSON: "
                + e.getOriginalMessage()
                        .replaceFirst("(?s)( \\([^(]*(Source:|Feature|from `)|: enable `|: maybe a).*", "");
    }
}
