package seqcheck;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Finds the line of the subject's that threw an exception. */
final class ThrowPlace {
    private static final int LONGEST_MESSAGE = 200;

    private ThrowPlace() {}

    /** Makes a case's first steps, and describes what the last of them threw. Null if no code of the subject's did. */
    static String after(int steps, Calls calls, Map<?, ?> request) {
        Object outcome = calls.fill(new ArrayList<>((List<?>) request.get("init")));
        for (Object step : ((List<?>) request.get("steps")).subList(0, steps)) {
            outcome = calls.perform((List<?>) step);
        }
        return outcome instanceof Reply.Thrown thrown ? describe(thrown.cause()) : null;
    }

    /** Null if no code of the subject's threw it. */
    static String describe(Throwable thrown) {
        StackTraceElement frame = Stream.of(thrown.getStackTrace()).filter(each -> each.getModuleName() == null).findFirst().orElse(null);
        if (frame == null || frame.getClassName().startsWith(ThrowPlace.class.getPackageName() + ".")) {
            return null;
        }
        String type = frame.getClassName().substring(frame.getClassName().lastIndexOf('.') + 1);
        String line = frame.getFileName() == null || frame.getLineNumber() < 0 ? "" : "(" + frame.getFileName() + ":" + frame.getLineNumber() + ")";
        String message = thrown.getMessage() == null ? "" : ": " + thrown.getMessage();
        return type + "." + frame.getMethodName() + line + (message.length() > LONGEST_MESSAGE ? message.substring(0, LONGEST_MESSAGE) + " ..." : message);
    }
}
