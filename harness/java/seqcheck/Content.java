package seqcheck;

import java.lang.reflect.Array;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Enumeration;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.ListIterator;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;

/**
 * A way to hand the starting content to a constructor or factory.
 *
 * @param source an expression over the list {@code init}, for exported programs
 * @param cost of two overloads, the one that costs less is chosen
 */
record Content(Class<?> type, String source, int cost, Function<List<Object>, Object> of) {
    /** The value of the first key in a list. Each later key's is one more. */
    private static final int FIRST_VALUE = 100;

    private static final List<Content> FORMS = List.of(
            new Content(ArrayList.class, "new ArrayList(init)", 0, init -> init),
            new Content(LinkedHashMap.class, "(LinkedHashMap) entries(init)", 0, Content::entries),
            new Content(TreeMap.class, "new TreeMap(entries(init))", 1, init -> new TreeMap<>(entries(init))),
            new Content(LinkedHashSet.class, "new LinkedHashSet(init)", 1, LinkedHashSet::new),
            new Content(TreeSet.class, "new TreeSet(init)", 2, TreeSet::new),
            new Content(LinkedList.class, "new LinkedList(init)", 2, LinkedList::new),
            new Content(ListIterator.class, "(ListIterator) init.listIterator()", 3, List::listIterator),
            new Content(Enumeration.class, "(Enumeration) Collections.enumeration(init)", 4, Collections::enumeration));

    /** The form that suits a parameter of this constructor or factory; null if none does. */
    static Content of(Class<?> parameter, Executable maker) {
        Class<?> made = maker instanceof Method factory ? factory.getReturnType() : maker.getDeclaringClass();
        boolean makesMap = Map.class.isAssignableFrom(made);
        if (parameter == Object.class) {
            return null;
        } else if (parameter.isArray()) {
            return makesMap ? null : inArray(parameter, new DeclaredTypes(maker));
        }
        List<Content> taken = FORMS.stream().filter(form -> parameter.isAssignableFrom(form.type)).toList();
        // A factory of maps may be declared to return an interface of its own, which is no Map.
        boolean mayMakeMap = maker instanceof Method && !Collection.class.isAssignableFrom(made) && !Iterator.class.isAssignableFrom(made);
        return taken.stream().filter(form -> made == Object.class || makesMap == form.isMap()).findFirst()
                .or(() -> taken.stream().filter(form -> mayMakeMap && form.isMap()).findFirst().map(Content::asLastChoice)).orElse(null);
    }

    private static Content inArray(Class<?> parameter, DeclaredTypes declared) {
        Class<?> component = parameter.getComponentType();
        String name = declared.keys().boxed.getSimpleName();
        if (component.isAssignableFrom(declared.keys().boxed)) {
            return new Content(parameter, "init.toArray(new " + (declared.takesAnyKey() ? component.getSimpleName() : name) + "[0])", 0, init -> init.toArray((Object[]) Array.newInstance(component, 0)));
        }
        // An array of numbers may be a setting, unless the class holds just that type.
        Class<?> boxed = component == int.class ? Integer.class : component == long.class ? Long.class : component == double.class ? Double.class : null;
        if (boxed == null || !declared.holdsOnly(boxed)) {
            return null;
        }
        String source = "init.stream().mapTo" + name.replace("Integer", "Int") + "(e -> (" + name + ") e).toArray()";
        return new Content(parameter, source, 0, init -> {
            Object array = Array.newInstance(component, init.size());
            for (int index = 0; index < init.size(); index++) {
                Array.set(array, index, Objects.requireNonNull(init.get(index)));
            }
            return array;
        }).asLastChoice();
    }

    private boolean isMap() {
        return Map.class.isAssignableFrom(type);
    }

    private Content asLastChoice() {
        return new Content(type, source, cost + FORMS.size(), of);
    }

    /** The map that a list of keys stands for. */
    static LinkedHashMap<Object, Object> entries(List<Object> keys) {
        LinkedHashMap<Object, Object> entries = new LinkedHashMap<>();
        for (int place = 0; place < keys.size(); place++) {
            entries.put(keys.get(place), Numbering.value(Retained.of(FIRST_VALUE + place)));
        }
        return entries;
    }
}
