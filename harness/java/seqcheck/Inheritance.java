package seqcheck;

import java.lang.reflect.Method;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Tells whether an object leaves a call to the JDK's default method or skeleton, which makes it of other calls. */
final class Inheritance {
    /** By a call's key: the key of the method that it stands for, where that differs. */
    private static final Map<String, String> METHODS = Map.of("Set.equalsSet", "Set.equals", "Collection.removeValue", "Collection.remove");

    private Inheritance() {}

    /** @param arguments how many the step has, counting the words that only describe another argument */
    static boolean inherits(Object receiver, String key, int arguments) {
        String[] ownerAndName = METHODS.getOrDefault(key, key).replace("EntrySet.", "Set.").split("\\.");
        if (ownerAndName[0].equals("Collections") || ownerAndName[0].equals("Lists")) {
            return true;
        }
        // It goes through removeRange, which may be the class's own, and which no other call reaches.
        if (receiver instanceof List && ownerAndName[1].equals("clear")) {
            return false;
        }
        try {
            Class<?> owner = Class.forName("java.util." + ownerAndName[0]);
            Method declared = Stream.of(owner.getDeclaredMethods())
                    .filter(method -> method.getName().equals(ownerAndName[1]) && method.getParameterCount() <= arguments)
                    .max(Comparator.comparingInt(Method::getParameterCount)).orElse(null);
            return declared != null && owner.isInstance(receiver)
                    && isSkeleton(receiver.getClass().getMethod(declared.getName(), declared.getParameterTypes()).getDeclaringClass());
        } catch (ReflectiveOperationException | LinkageError unknown) {
            return false;
        }
    }

    /** A skeleton's iterators and views are classes within it. A class such as HashMap has code of its own. */
    private static boolean isSkeleton(Class<?> type) {
        return type.getName().startsWith(type.isInterface() ? "java.util." : "java.util.Abstract");
    }
}
