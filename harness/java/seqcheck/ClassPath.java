package seqcheck;

import java.io.File;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Finds the class that a name stands for, and says what the class path lacks. */
final class ClassPath {
    private ClassPath() {}

    /** A remark on the entries that do not exist, or null. Build tools often list some, so alone they are no error. */
    static String missingEntries() {
        List<String> missing = Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(entry -> !new File(entry.replaceFirst("\\*$", "")).getAbsoluteFile().exists())
                .toList();
        return missing.isEmpty() ? null : "the class path names `" + String.join("`, `", missing) + "`, which does not exist";
    }

    static Class<?> load(String name, List<String> notes) throws Recipe.Unusable {
        String missing = missingEntries();
        for (String candidate : List.of(name, name.replaceFirst("\\.([^.]*)$", "\\$$1"))) {
            Class<?> own = find(candidate);
            if (own != null) {
                return own;
            }
        }
        for (String candidate : List.of("java.util." + name, "java.util.concurrent." + name)) {
            Class<?> jdks = find(candidate);
            if (jdks != null && missing != null) {
                throw new Recipe.Unusable("class " + name + " was not found, and " + missing + "; correct --classpath, or write "
                        + candidate + " for the JDK's class");
            } else if (jdks != null) {
                notes.add("took `" + name + "` to mean " + candidate);
                return jdks;
            }
        }
        throw new Recipe.Unusable("class " + name + " was not found" + (missing == null ? "" : ", and " + missing)
                + "; give its full name, and its folder or jar with --classpath. The JDK's wrappers and views are " + Wrappers.NAMES);
    }

    /** A dependency may be loaded only once some method needs it. If it cannot be, that is no fault of the method's. */
    static Object unlessIncomplete(Object outcome) throws Recipe.Unusable {
        Throwable error = outcome instanceof Reply.Thrown thrown ? thrown.cause() : null;
        if (error instanceof NoClassDefFoundError || error instanceof ExceptionInInitializerError) {
            throw explain(error);
        }
        return outcome;
    }

    static Recipe.Unusable explain(Throwable error) {
        // The message is a sentence where the class is there, but has failed to initialize on an earlier use.
        if (error instanceof NoClassDefFoundError && error.getMessage() != null && !error.getMessage().contains(" ")) {
            return new Recipe.Unusable("it needs the class " + error.getMessage().replace('/', '.')
                    + ", which was not found; add its folder or jar to --classpath");
        }
        Throwable cause = error.getCause() == null ? error : error.getCause();
        String owner = Stream.of(cause.getStackTrace()).filter(frame -> frame.getMethodName().equals("<clinit>"))
                .map(StackTraceElement::getClassName).findFirst().orElse("a class");
        return new Recipe.Unusable("it needs " + owner + ", whose static initializer failed (" + cause + ")");
    }

    static boolean exists(String name) throws Recipe.Unusable {
        return find(name) != null;
    }

    private static Class<?> find(String name) throws Recipe.Unusable {
        try {
            return Class.forName(name);
        } catch (ClassNotFoundException absent) {
            return null;
        } catch (UnsupportedClassVersionError newer) {
            throw new Recipe.Unusable("the class is compiled for a newer Java; pass that JDK with --java");
        } catch (LinkageError broken) {
            Throwable cause = broken.getCause() instanceof RuntimeException thrown ? thrown : broken;
            throw new Recipe.Unusable("the class cannot be loaded (" + cause + "); are its dependencies on --classpath?");
        }
    }
}
