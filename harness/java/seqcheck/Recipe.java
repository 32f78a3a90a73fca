package seqcheck;

import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** How to build the subject with a given content, by its own public methods. */
final class Recipe {
    /** Says what is wrong with a subject's name, and what to do about it. */
    static final class Unusable extends Exception {
        private static final long serialVersionUID = 1;

        Unusable(String message) {
            super(message);
        }
    }

    private interface Builder {
        Object build(List<Object> init) throws Exception;
    }

    static final String NAMES = "asList, ListOf, emptyList, singletonList, unmodifiableList, synchronizedList, "
            + "checkedList, subList, reversed, asLifoQueue, descendingSet, keySet, sortedKeySet and values";
    private static final String ADD_EACH = "\nfor (Integer element : init) {\n    subject.add(element);\n}";
    private static final int DEFAULT_CAPACITY = 6;

    /** The profile of one of the JDK's wrappers; null for a class or a factory. */
    String profile;
    /** Java statements that do what this recipe does, for exported programs. $TYPE is the subject's interface. */
    String source;
    int smallest;
    int largest = Integer.MAX_VALUE;
    /** For a checked collection, a negative element is passed as a Long, which is the wrong type. */
    boolean refusesNegatives;
    /** The list behind the wrapper last built. */
    List<Object> backing;
    /** The element type that a factory declares, if an Integer is not one. */
    String foreignElementType;
    /** Under `own-order`, the subject's comparator, if it has one. */
    Comparator<Object> ownOrder;
    /** Its spliterator has a known fault that is the JDK's, and not the subject's. */
    boolean lacksSortedThroughJdk;
    /** For the report. */
    final List<String> notes = new ArrayList<>();

    private Builder builder;
    private Class<?> type;
    private boolean addsEach;
    private boolean fillsBackwards;
    /** Adding its elements one by one would take quadratic time. */
    private boolean copiesOnWrite;

    private Recipe() {}

    static Recipe of(String name, String profile) throws Unusable {
        Recipe recipe = new Recipe();
        String[] parts = name.split("::|#", 2);
        boolean wrapper = parts.length == 1 || parts[0].matches("(java\\.util\\.)?(Collections|Arrays|List)");
        if (wrapper && recipe.useWrapper(parts[parts.length - 1].equals("of") ? "ListOf" : parts[parts.length - 1])) {
            return recipe;
        } else if (parts.length == 2) {
            recipe.useFactory(ClassPath.load(parts[0], recipe.notes), parts[1]);
        } else {
            recipe.useConstructor(ClassPath.load(name, recipe.notes), profile);
        }
        return recipe;
    }

    Object element(Object value) {
        return refusesNegatives && value instanceof Integer number && number < 0 ? (Object) number.longValue() : value;
    }

    /** Whether the content goes in some other way than by add. */
    boolean takesContent() {
        return !addsEach;
    }

    /** Content is listed head first, so a subject that puts the last element at its head needs it reversed. */
    void fillBackwards(boolean backwards) {
        fillsBackwards = backwards;
        source = (backwards ? "Collections.reverse(init);\n" : "") + source;
    }

    @SuppressWarnings("unchecked")
    Collection<Object> build(List<Object> content) throws Exception {
        List<Object> init = fillsBackwards ? Trials.reversed(content) : content;
        Collection<Object> subject = (Collection<Object>) builder.build(init);
        if (addsEach && copiesOnWrite) {
            subject.addAll(init);
        } else if (addsEach) {
            init.forEach(subject::add);
        }
        return subject;
    }

    /** Builds a subject, if that is the only way to find out. */
    Class<?> type() throws Unusable {
        try {
            return type != null ? type : ((Collection<?>) builder.build(new ArrayList<>(Collections.nCopies(smallest, 0)))).getClass();
        } catch (InvocationTargetException thrown) {
            throw new Unusable("its factory threw " + thrown.getCause());
        } catch (Exception thrown) {
            throw new Unusable("its factory did not give a collection: " + thrown);
        }
    }

    private static String sourceName(Class<?> type) {
        return type.getName().replace('$', '.');
    }

    private void useConstructor(Class<?> loaded, String words) throws Unusable {
        if (!Collection.class.isAssignableFrom(loaded)) {
            throw new Unusable("the class is not a java.util.Collection; name a static method that returns one, as CLASS::method");
        }
        Matcher capacity = Pattern.compile("capacity=(\\d{1,9})").matcher(words);
        boolean given = capacity.find();
        boolean bounded = (given && BlockingQueue.class.isAssignableFrom(loaded)) || loaded == ArrayBlockingQueue.class;
        Object[] arguments = {given ? Integer.parseInt(capacity.group(1)) : DEFAULT_CAPACITY};
        Constructor<?> withCapacity = bounded ? constructor(loaded, int.class) : null;
        Constructor<?> chosen = withCapacity != null ? withCapacity : constructor(loaded);
        if (chosen == null || Modifier.isAbstract(loaded.getModifiers())) {
            throw new Unusable("the class has no public constructor without arguments; add one, or name a static factory, as CLASS::method");
        }
        type = loaded;
        addsEach = true;
        copiesOnWrite = loaded.getName().equals("java.util.concurrent.CopyOnWriteArrayList");
        builder = init -> chosen.newInstance(withCapacity != null ? arguments : new Object[0]);
        source = "subject = ($TYPE) new " + sourceName(loaded) + "(" + (withCapacity != null ? arguments[0] : "") + ");"
                + (copiesOnWrite ? "\nsubject.addAll(init);" : ADD_EACH);
    }

    /** Whether the subject is made by its class's own constructor, so that the class's documentation describes it. */
    boolean isConstructed() {
        return type != null;
    }

    private static Constructor<?> constructor(Class<?> type, Class<?>... parameters) {
        try {
            Constructor<?> constructor = type.getConstructor(parameters);
            return Modifier.isPublic(type.getModifiers()) || constructor.trySetAccessible() ? constructor : null;
        } catch (NoSuchMethodException none) {
            return null;
        }
    }

    private static boolean acceptsContent(Method method) {
        Class<?>[] parameters = method.getParameterTypes();
        return parameters.length == 1 && parameters[0] != Object.class
                && (parameters[0].isAssignableFrom(ArrayList.class) || parameters[0].isAssignableFrom(Integer[].class)
                        || parameters[0] == Comparable[].class);
    }

    /** A factory that takes the content is preferred to one that takes nothing. */
    private void useFactory(Class<?> owner, String name) throws Unusable {
        Method factory = Arrays.stream(owner.getMethods())
                .filter(method -> method.getName().equals(name) && Modifier.isStatic(method.getModifiers()))
                .filter(method -> method.getParameterCount() == 0 || acceptsContent(method))
                .min(Comparator.comparing((Method method) -> -method.getParameterCount()).thenComparing(Method::toString))
                .orElseThrow(() -> new Unusable(owner.getName() + " has no public static method " + name
                        + " that takes nothing, a collection or an array"));
        factory.trySetAccessible();
        if (factory.getGenericReturnType() instanceof ParameterizedType returned) {
            Type element = returned.getActualTypeArguments()[0];
            Type raw = element instanceof ParameterizedType generic ? generic.getRawType() : element;
            foreignElementType = raw instanceof Class<?> known && !known.isAssignableFrom(Integer.class) ? known.getName() : null;
        }
        addsEach = factory.getParameterCount() == 0;
        Class<?> component = addsEach ? null : factory.getParameterTypes()[0].getComponentType();
        builder = init -> addsEach ? factory.invoke(null)
                : factory.invoke(null, component == null ? init : (Object) init.toArray((Object[]) Array.newInstance(component, 0)));
        String argument = addsEach ? "" : component == null ? "new ArrayList(init)" : "init.toArray(new Integer[0])";
        source = "subject = ($TYPE) " + sourceName(owner) + "." + name + "(" + argument + ");" + (addsEach ? ADD_EACH : "");
    }

    private void wrap(String words, String statements, Builder how) {
        profile = words;
        source = statements.contains(";") ? statements : "subject = " + statements + ";";
        builder = how;
    }

    private static Map<Object, Object> keyed(Map<Object, Object> map, List<Object> keys) {
        keys.forEach(key -> map.put(key, key));
        return map;
    }

    private static String keyedSource(String map) {
        return "Map<Integer, Integer> map = new " + map + "<>();\ninit.forEach(key -> map.put(key, key));\nsubject = map.keySet();";
    }

    @SuppressWarnings("unchecked")
    private boolean useWrapper(String name) throws Unusable {
        String list = "list nulls fail-fast";
        String readOnly = "list nulls unmodifiable best-effort";
        switch (name) {
            case "asList" -> wrap("list nulls fixed-size best-effort", "Arrays.asList(init.toArray(new Integer[0]))",
                    init -> Arrays.asList(init.toArray()));
            case "ListOf" -> wrap("list unmodifiable best-effort", "List.of(init.toArray(new Integer[0]))",
                    init -> List.of(init.toArray()));
            case "emptyList" -> {
                largest = 0;
                wrap(readOnly, "Collections.emptyList()", init -> Collections.emptyList());
            }
            case "singletonList" -> {
                smallest = 1;
                largest = 1;
                wrap(readOnly, "Collections.singletonList(init.get(0))", init -> Collections.singletonList(init.get(0)));
            }
            case "unmodifiableList" -> wrap(readOnly, "Collections.unmodifiableList(backing = init)",
                    init -> Collections.unmodifiableList(backing = init));
            case "synchronizedList" -> wrap(list, "Collections.synchronizedList(init)", Collections::synchronizedList);
            case "checkedList" -> wrap("list nulls checked fail-fast", "Collections.checkedList(init, Integer.class)",
                    init -> Collections.checkedList((List<Integer>) (List<?>) init, Integer.class));
            case "subList" -> wrap(list, "init.add(0, -1);\ninit.add(-1);\nsubject = init.subList(1, init.size() - 1);", init -> {
                init.add(0, -1);
                init.add(-1);
                return init.subList(1, init.size() - 1);
            });
            case "reversed" -> {
                if (Runtime.version().feature() < 21) {
                    throw new Unusable("reversed() needs Java 21 or later; pass such a JDK with --java");
                }
                wrap(list, "Collections.reverse(init);\nsubject = init.reversed();", init -> {
                    Collections.reverse(init);
                    return List.class.getMethod("reversed").invoke(init);
                });
            }
            case "asLifoQueue" -> wrap("queue lifo best-effort", "Collections.asLifoQueue(new ArrayDeque<>(init))",
                    init -> Collections.asLifoQueue(new ArrayDeque<>(init)));
            case "descendingSet" -> wrap("set sorted descending fail-fast", "new TreeSet<>(init).descendingSet()",
                    init -> new TreeSet<>(init).descendingSet());
            case "keySet" -> wrap("set unordered nulls no-add fail-fast", keyedSource("HashMap"),
                    init -> keyed(new HashMap<>(), init).keySet());
            case "sortedKeySet" -> wrap("set sorted no-add fail-fast", keyedSource("TreeMap"),
                    init -> keyed(new TreeMap<>(), init).keySet());
            case "values" -> wrap("collection nulls no-add fail-fast",
                    "Map<Integer, Integer> map = new LinkedHashMap<>();\ninit.forEach(value -> map.put(map.size(), value));\nsubject = map.values();",
                    init -> {
                        Map<Object, Object> map = new LinkedHashMap<>();
                        init.forEach(value -> map.put(map.size(), value));
                        return map.values();
                    });
            default -> {
                return false;
            }
        }
        return true;
    }
}
