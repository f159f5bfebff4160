package dev.weir.benchmarks.tables;

import ca.odell.glazedlists.EventList;
import ca.odell.glazedlists.GlazedLists;
import ca.odell.glazedlists.RangeList;
import ca.odell.glazedlists.SortedList;
import java.util.List;
import java.util.function.Consumer;

/** The top ten in Glazed Lists. A key is its row's index, so it needs no map; and no lock is taken. */
final class GlazedTables {
    private GlazedTables() {}

    static Consumer<Row> topTen(List<Row> rows, Copy copy) {
        EventList<Row> table = GlazedLists.eventList(rows);
        RangeList<Row> top = new RangeList<>(new SortedList<>(table, Row.LARGEST_FIRST));
        top.setHeadRange(0, Job.RANKS);
        copy.ranks(top, Row::amount);
        top.addListEventListener(change -> copy.ranks(top, Row::amount));
        return row -> table.set(row.key(), row);
    }
}
