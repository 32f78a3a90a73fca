package seqcheck;

import java.io.ByteArrayInputStream;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Speaks seqcheck's pipe protocol for one Java collection.
 *
 * <p>The arguments are the class, then its profile words or {@code --probe} or {@code --assume}.
 */
public final class Driver {
    private static final int PROTOCOL = 1;
    private static final long WATCH_MILLIS = 200;
    private static final long PROBE_MILLIS = 2000;

    /** When trying the class out has gone on too long. The harness then starts the driver with --assume. */
    private static volatile long probeDeadline = Long.MAX_VALUE;

    private Driver() {}

    public static void main(String[] args) throws IOException {
        Reply reply = new Reply(new FileOutputStream(FileDescriptor.out));
        Json requests = new Json(new FileInputStream(FileDescriptor.in));
        // The pipe is the protocol's alone.
        System.setOut(System.err);
        System.setIn(new ByteArrayInputStream(new byte[0]));
        watch();
        try {
            Recipe recipe = greet(args[0], args[1], reply);
            while (requests.next() instanceof Map<?, ?> request) {
                run(recipe, request, reply);
            }
        } catch (Recipe.Unusable unusable) {
            reply.line("{\"error\":" + Reply.quote(unusable.getMessage()) + "}");
            reply.flush();
        }
        // A subject may have started threads that would keep the JVM alive.
        Runtime.getRuntime().halt(0);
    }

    /** A subject that hangs would otherwise outlive a harness that was killed. */
    private static void watch() {
        Thread watcher = new Thread(() -> {
            try {
                Thread.sleep(WATCH_MILLIS);
                Optional<ProcessHandle> parent = ProcessHandle.current().parent();
                while (parent.equals(ProcessHandle.current().parent()) && System.currentTimeMillis() < probeDeadline) {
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

    private static Recipe greet(String name, String mode, Reply reply) throws Recipe.Unusable, IOException {
        boolean given = !mode.startsWith("--");
        Recipe recipe = Recipe.of(name, given ? mode : "");
        Profiles profiles = new Profiles(recipe);
        probeDeadline = mode.equals("--probe") ? System.currentTimeMillis() + PROBE_MILLIS : Long.MAX_VALUE;
        Class<?> type = recipe.type();
        String profile = given ? mode : profiles.infer(type, mode.equals("--probe"));
        probeDeadline = Long.MAX_VALUE;
        profiles.checkInterfaces(type, profile);
        recipe.refusesNegatives = List.of(profile.split(" ")).contains("checked");
        int largest = recipe.isFilled() || !(profile.contains("unmodifiable") || profile.contains("fixed-size")) ? recipe.largest : 0;
        reply.line("{\"protocol\":" + PROTOCOL
                + ",\"profile\":" + Reply.quote(profile)
                + ",\"calls\":" + Reply.quoteAll(Calls.offered(type, recipe, profiles.notes))
                + ",\"sizes\":[" + recipe.smallest + "," + largest + "]"
                + ",\"notes\":" + Reply.quoteAll(profiles.notes)
                + ",\"source\":" + Reply.quote(recipe.source) + "}");
        reply.flush();
        return recipe;
    }

    private static void run(Recipe recipe, Map<?, ?> request, Reply reply) throws IOException {
        boolean flush = (Boolean) request.get("flush");
        Calls calls = new Calls(recipe, (Integer) request.get("limit"));
        Object filled = calls.fill(new ArrayList<>((List<?>) request.get("init")));
        reply.outcome(filled);
        for (Object step : filled == Reply.OK ? (List<?>) request.get("steps") : List.of()) {
            if (flush) {
                reply.flush();
            }
            reply.outcome(calls.perform((List<?>) step));
        }
        reply.line("done");
        reply.flush();
    }
}
