package seqcheck;

import java.io.ByteArrayInputStream;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Speaks seqcheck's pipe protocol for one Java collection, map or iterator.
 *
 * <p>The arguments are the class; {@code --probe} to try the class out first, or else {@code --assume}; and its profile
 * words, if they are known.
 */
public final class Driver {
    private static final int PROTOCOL = 1;
    private static final long WATCH_MILLIS = 200;
    /** Trying a class out has hung once it takes this much processor time, or this long. A busy machine is no hang. */
    private static final Duration PROBE_PROCESSOR_TIME = Duration.ofSeconds(3);
    private static final Duration PROBE_TIME = Duration.ofSeconds(12);

    /** When the driver began to try the class out; null at other times. After a hang, the harness starts it with --assume. */
    private static volatile Instant probeStart;

    private Driver() {}

    public static void main(String[] args) throws IOException {
        Reply reply = new Reply(new FileOutputStream(FileDescriptor.out));
        Json requests = new Json(new FileInputStream(FileDescriptor.in));
        // The pipe is the protocol's alone.
        System.setOut(System.err);
        System.setIn(new ByteArrayInputStream(new byte[0]));
        watch();
        try {
            Recipe recipe = greet(args[0], args[1].equals("--probe"), args.length > 2 ? args[2] : null, reply);
            Calls lastCase = null;
            while (requests.next() instanceof Map<?, ?> request) {
                // The first two are questions that only the harness asks of this driver, and no part of the protocol.
                if (request.get("inherits") instanceof String key) {
                    Object receiver = lastCase == null ? null : lastCase.objectOf(request.get("on"));
                    reply.outcome(Inheritance.inherits(receiver, key, (Integer) request.get("arguments")));
                } else if (request.get("throws_after") instanceof Integer steps) {
                    reply.outcome(ThrowPlace.after(steps, begin(recipe, request), request));
                } else {
                    lastCase = begin(recipe, request);
                    run(lastCase, request, reply);
                }
                reply.flush();
            }
        } catch (Recipe.Unusable unusable) {
            refuse(unusable, reply);
        } catch (NoClassDefFoundError missing) {
            // Listing a class's constructors or methods loads the types in all their signatures.
            refuse(ClassPath.explain(missing), reply);
        }
        // A subject may have started threads that would keep the JVM alive.
        Runtime.getRuntime().halt(0);
    }

    private static void refuse(Recipe.Unusable cause, Reply reply) throws IOException {
        reply.line("{\"error\":" + Reply.quote(cause.getMessage()) + "}");
        reply.flush();
    }

    /** A subject that hangs would otherwise outlive a harness that was killed. */
    private static void watch() {
        // Noted before the greeting, after which a case may hang and the harness be gone at any moment.
        Optional<ProcessHandle> parent = ProcessHandle.current().parent();
        Thread watcher = new Thread(() -> {
            try {
                while (parent.equals(ProcessHandle.current().parent()) && !hasProbeHung()) {
                    Thread.sleep(WATCH_MILLIS);
                }
            } catch (InterruptedException interrupted) {
                return;
            }
            Runtime.getRuntime().halt(1);
        });
        watcher.setDaemon(true);
        watcher.start();
    }

    private static boolean hasProbeHung() {
        Instant start = probeStart;
        if (start == null) {
            return false;
        }
        Duration elapsed = Duration.between(start, Instant.now());
        Duration worked = ProcessHandle.current().info().totalCpuDuration().orElse(elapsed);
        return elapsed.compareTo(PROBE_TIME) > 0 || (elapsed.compareTo(PROBE_PROCESSOR_TIME) > 0 && worked.compareTo(PROBE_PROCESSOR_TIME) > 0);
    }

    /** @param stated the profile's words, or null */
    private static Recipe greet(String name, boolean mayProbe, String stated, Reply reply) throws Recipe.Unusable, IOException {
        Recipe recipe = Recipe.of(name, stated == null ? "" : stated);
        Optional.ofNullable(ClassPath.missingEntries()).ifPresent(recipe.notes::add);
        probeStart = mayProbe ? Instant.now() : null;
        Trials trials = new Trials(recipe, recipe.type());
        Profiles.Guess profile = new Profiles(trials).settle(stated, mayProbe);
        probeStart = null;
        reply.line("{\"protocol\":" + PROTOCOL
                + ",\"profile\":" + Reply.quote(profile.likely())
                + (profile.required() == null ? "" : ",\"required\":" + Reply.quote(profile.required()))
                + ",\"calls\":" + Reply.quoteAll(CallTable.offered(trials.type, recipe))
                + ",\"sizes\":[" + recipe.smallest + "," + recipe.largest + "]"
                + ",\"notes\":" + Reply.quoteAll(recipe.notes)
                + ",\"types\":" + Reply.quoteAll(Numbering.isPlain() ? List.of() : List.of(Numbering.keys.name(), Numbering.values.name()))
                + ",\"source\":" + Reply.quote(recipe.source(trials.type)) + "}");
        reply.flush();
        return recipe;
    }

    private static Calls begin(Recipe recipe, Map<?, ?> request) {
        Retained.beginCase(request);
        return new Calls(recipe, (Integer) request.get("limit"));
    }

    private static void run(Calls calls, Map<?, ?> request, Reply reply) throws Recipe.Unusable, IOException {
        boolean flush = (Boolean) request.get("flush");
        Object filled = ClassPath.unlessIncomplete(calls.fill(Numbering.keys((List<?>) request.get("init"))));
        reply.outcome(filled);
        for (Object step : filled == Reply.OK ? (List<?>) request.get("steps") : List.of()) {
            if (flush) {
                reply.flush();
            }
            Object outcome = ClassPath.unlessIncomplete(calls.perform((List<?>) step));
            reply.outcome(Numbering.numbered(SetUp.unlessMistyped(outcome, calls)));
        }
        reply.line("done");
    }
}
