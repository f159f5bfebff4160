package dev.weir.internal.graph;

/** Tracking: runs a node's function, and records what it reads. A run that reads what the last one did reuses its edges. */
public final class Tracker {
    private Tracker() {}

    /** Runs the function of a derived node or an effect. End the run with {@link #endRun}. */
    public static void run(Node node) {
        GraphState graph = node.graph;
        Node outer = graph.running;
        long outerRun = graph.run;
        boolean outerTracking = graph.tracking;
        graph.running = node;
        graph.run = graph.nextStamp();
        graph.tracking = true;
        node.cursor = null;
        try {
            if (node instanceof Derived derived) {
                derived.evaluate();
            } else {
                ((Watcher) node).runBody();
            }
        } finally {
            graph.running = outer;
            graph.run = outerRun;
            graph.tracking = outerTracking;
        }
    }

    /**
     * Makes the running node depend on a source that is current. A source gets a second edge if a nested run reads it
     * between two reads. Later runs confirm that edge like any other, so a node never has more edges than it made reads.
     */
    static void track(Producer source) {
        GraphState graph = source.graph;
        Node consumer = graph.running;
        if (consumer == null) {
            return;
        }
        Edge expected = consumer.firstUnread();
        if (expected != null && expected.source == source) {
            if (expected.hasChanged()) {
                expected.seen = source.stamp;
                consumer.flags |= Node.SAW_CHANGE;
            }
            consumer.cursor = expected;
        } else if (source.readInRun != graph.run) {
            Edge edge = insert(consumer, source, source.stamp);
            if (consumer.is(Node.LAZY)) {
                Holds.edgeAdded(edge);
            }
        }
        source.readInRun = graph.run;
    }

    /**
     * For a running node whose function has thrown. If it had read nothing, or ran out of stack in what may have been a read,
     * it reads the rest of what its last run did. Otherwise nothing might ever run it again.
     *
     * <p>Arguments that have not changed count as nothing. One that has may be why it threw, to protect those reads.
     */
    public static void keepSources(Node node, Throwable thrown) {
        Edge last = node.cursor;
        boolean readNothing = last == null
                || (node instanceof Derived derived
                        && (last.source == derived.guard
                                || (!node.is(Node.SAW_CHANGE) && derived.isArgument(last.source))));
        if (readNothing || thrown instanceof StackOverflowError) {
            node.graph.tracking = true;
            for (Edge edge = node.firstUnread(); edge != null; edge = edge.nextSource) {
                Puller.read(edge.source);
            }
        }
    }

    /** Adds an edge after the consumer's cursor. */
    static Edge insert(Node consumer, Producer source, long seen) {
        Edge edge = new Edge(source, consumer, seen);
        edge.nextSource = consumer.firstUnread();
        if (consumer.is(Node.OBSERVED)) {
            consumer.graph.linker.link(edge);
        }
        if (consumer.cursor == null) {
            consumer.firstSource = edge;
        } else {
            consumer.cursor.nextSource = edge;
        }
        consumer.cursor = edge;
        return edge;
    }

    /** Drops the edges that the run did not read again. */
    public static void endRun(Node consumer, boolean pending) {
        if (consumer.is(Node.LAZY)) {
            Holds.runEnded(consumer, pending);
        }
        dropUnread(consumer);
    }

    static void dropUnread(Node consumer) {
        Edge last = consumer.cursor;
        Edge unread = consumer.firstUnread();
        consumer.cursor = null;
        if (unread == null) {
            return;
        }
        consumer.graph.linker.unlinkFrom(unread);
        if (last == null) {
            consumer.firstSource = null;
        } else {
            last.nextSource = null;
        }
    }

    static void dropSources(Node consumer) {
        consumer.cursor = null;
        dropUnread(consumer);
    }
}
