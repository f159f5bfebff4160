package dev.weir.spring;

import java.util.ArrayList;
import java.util.List;
import org.springframework.http.InvalidMediaTypeException;
import org.springframework.http.MediaType;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.util.InvalidMimeTypeException;
import org.springframework.util.MimeTypeUtils;
import org.springframework.web.server.NotAcceptableStatusException;

/** Chooses the media type for a functional route. For a controller, Spring has chosen one already. */
final class Negotiation {

    /** JSON is first, which makes it the answer to a client that accepts anything. */
    static final List<MediaType> OFFERED = List.of(
            MediaType.APPLICATION_JSON,
            MediaType.TEXT_EVENT_STREAM,
            MediaType.APPLICATION_NDJSON,
            StreamFormat.JSON_LINES);

    private Negotiation() {}

    static MediaType choose(ServerHttpRequest request) {
        List<MediaType> ranges = rangesByPreference(request);
        for (MediaType range : ranges) {
            for (MediaType offer : OFFERED) {
                if (range.includes(offer) && !isRefused(offer, range, ranges)) {
                    return offer;
                }
            }
        }
        throw new NotAcceptableStatusException(OFFERED);
    }

    /** A quality of zero refuses a type, unless a narrower range asks for it. */
    private static boolean isRefused(MediaType offer, MediaType askedBy, List<MediaType> ranges) {
        return ranges.stream()
                .anyMatch(range -> range.getQualityValue() == 0 && range.includes(offer) && askedBy.includes(range));
    }

    private static List<MediaType> rangesByPreference(ServerHttpRequest request) {
        try {
            List<MediaType> ranges = new ArrayList<>(request.getHeaders().getAccept());
            MimeTypeUtils.sortBySpecificity(ranges);
            return ranges.isEmpty() ? List.of(MediaType.ALL) : ranges;
        } catch (InvalidMediaTypeException | InvalidMimeTypeException invalid) {
            throw new NotAcceptableStatusException("Cannot parse the Accept header: " + invalid.getMessage());
        }
    }
}
