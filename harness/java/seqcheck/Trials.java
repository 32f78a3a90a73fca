package seqcheck;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;

/** Experiments on new instances of the subject, before any case is run. */
final class Trials {
    /** Even numbers, in an order that is neither ascending nor descending. */
    private static final List<Object> SAMPLE = List.of(40, 10, 30, 20);

    final Recipe recipe;
    final Class<?> type;

    Trials(Recipe recipe, Class<?> type) {
        this.recipe = recipe;
        this.type = type;
    }

    boolean is(Class<?> supertype) {
        return Interfaces.has(type, supertype);
    }

    /** The elements for as many of the numbers as the subject can start with. */
    List<Object> fitted(List<Object> content) {
        return Numbering.keys(content.subList(0, Math.min(content.size(), recipe.largest)));
    }

    List<Object> sample() {
        return fitted(SAMPLE);
    }

    /** What an experiment on a new subject returns, or what it or the building of the subject throws. A map is given as its keys. */
    Object attempt(List<Object> content, Function<Collection<Object>, Object> experiment) {
        try {
            return experiment.apply(MapKeys.asCollection(recipe.build(Numbering.keys(content))));
        } catch (InvocationTargetException wrapped) {
            return wrapped.getCause();
        } catch (Throwable thrown) {
            return thrown;
        }
    }

    /** What a write to a new subject throws, or null. */
    Object thrownBy(List<Object> content, Consumer<Collection<Object>> write) {
        return attempt(content, subject -> {
            write.accept(subject);
            return null;
        });
    }

    /** The elements of a new subject as a list, or what was thrown. */
    Object held(List<Object> content) {
        return attempt(content, subject -> Arrays.asList(subject.toArray()));
    }

    /** The result of the subject's public method of this name, or the reason that there is none, as a Throwable. */
    Object ask(List<Object> content, String name) {
        return attempt(content, collection -> {
            Object subject = MapKeys.instanceBehind(collection);
            // A class that is not public may still have the method from a public interface or superclass.
            List<Class<?>> owners = new ArrayList<>(List.of(subject.getClass()));
            while (!owners.isEmpty()) {
                Class<?> owner = owners.remove(0);
                try {
                    Method method = owner.getMethod(name);
                    if (method.trySetAccessible()) {
                        return method.invoke(subject);
                    }
                    owners.addAll(List.of(owner.getInterfaces()));
                    owners.addAll(owner.getSuperclass() == null ? List.of() : List.of(owner.getSuperclass()));
                } catch (ReflectiveOperationException absent) {
                    continue;
                }
            }
            return new NoSuchMethodException(name);
        });
    }

    static List<Object> reversed(List<Object> elements) {
        List<Object> reversed = new ArrayList<>(elements);
        Collections.reverse(reversed);
        return reversed;
    }
}
