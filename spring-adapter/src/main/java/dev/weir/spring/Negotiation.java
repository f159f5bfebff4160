package dev.weir.spring;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.springframework.http.MediaType;
import org.springframework.util.MimeTypeUtils;

/** Chooses the media type of a response, where Spring has not. */
final class Negotiation {

    /** JSON is first, which makes it the answer to a client that accepts anything. */
    static final List<MediaType> OFFERED = List.of(
            MediaType.APPLICATION_JSON,
            MediaType.TEXT_EVENT_STREAM,
            MediaType.APPLICATION_NDJSON,
            StreamFormat.JSON_LINES);

    private Negotiation() {}

    /** An offer may be a range, such as {@code application/*+json}, from which the client has to name a type. */
    static Optional<MediaType> choose(List<MediaType> accepted, Collection<MediaType> offers) {
        List<MediaType> ranges = new ArrayList<>(accepted.isEmpty() ? List.of(MediaType.ALL) : accepted);
        MimeTypeUtils.sortBySpecificity(ranges);
        for (MediaType range : ranges) {
            for (MediaType offer : offers) {
                MediaType type = offer.isConcrete() ? offer : range.removeQualityValue();
                if (type.isConcrete() && range.isCompatibleWith(offer) && !isRefused(type, range, ranges)) {
                    return Optional.of(type);
                }
            }
        }
        return Optional.empty();
    }

    /** A quality of zero refuses a type, unless a narrower range asks for it. */
    private static boolean isRefused(MediaType offer, MediaType askedBy, List<MediaType> ranges) {
        return ranges.stream()
                .anyMatch(range -> range.getQualityValue() == 0 && range.includes(offer) && askedBy.includes(range));
    }
}
