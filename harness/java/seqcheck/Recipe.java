package seqcheck;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** How to build the subject with a given content, by its own public methods. */
final class Recipe {
    /** Says what is wrong with a subject's name, and what to do about it. */
    static final class Unusable extends Exception {
        private static final long serialVersionUID = 1;

        Unusable(String message) {
            super(message);
        }
    }

    interface Builder {
        Object build(List<Object> init) throws Exception;
    }

    private static final String ADD_EACH = "\nfor ($ELEMENT element : init) {\n    subject.add(element);\n}";
    private static final String DEFAULT_CAPACITY = "6";
    private static final String SUBJECTS = "a java.util.Collection, Map, Iterable or Iterator";
    private static final List<List<Literal>> CONTENT_FIRST = List.of(List.of(Literal.CONTENT), List.of());
    /** A class; a method after `::` or `#`, or else what may be one after a dot; and arguments. */
    private static final Pattern NAME = Pattern.compile("([^(]*?)(?:(?:::|#)([^(]*?)|(?<=\\p{Lu}[\\w$]{0,99})\\.(\\p{Ll}\\w*))?\\s*(?:\\((.*)\\))?");

    /** The profile of one of the JDK's wrappers; null for a class or a factory. */
    String profile;
    int smallest;
    int largest = Integer.MAX_VALUE;
    /** For a checked collection, a negative element is passed as a number of the wrong type. */
    boolean refusesNegatives;
    /** These three go by its profile. */
    boolean takesNullValues;
    boolean refusesDuplicates;
    boolean rearranges;
    /** A second instance can be made while the first is in use, or it is a fault if not. */
    boolean makesSeparateInstances = true;
    CopyConstructors copyConstructors;
    /** The list or map behind the wrapper last built. */
    Object backing;
    /** Each iterator is made anew from the content, by the factory. */
    boolean makesLoneIterators;
    /** A lone iterator's writes reach the list that its factory was given. */
    boolean writesThrough;
    /** Under `own-order`, the subject's comparator, if it has one. */
    Comparator<Object> ownOrder;
    /** Its spliterator has a known fault that is the JDK's, and not the subject's. */
    boolean lacksSortedThroughJdk;
    /** For the report. */
    final List<String> notes = new ArrayList<>();

    private Builder builder;
    /** Null for a wrapper, which has its source instead. */
    private Maker maker;
    /** Null for a wrapper too. */
    private DeclaredTypes declaredTypes;
    private String wrapperSource;
    private boolean hasArguments;
    private Class<?> type;
    private boolean addsEach;
    private boolean fillsBackwards;
    /** Adding its elements one by one would take quadratic time. */
    private boolean copiesOnWrite;

    private Recipe() {}

    static Recipe of(String name, String profile) throws Unusable {
        Recipe recipe = new Recipe();
        Matcher parts = NAME.matcher(name.strip());
        if (!parts.matches()) {
            throw new Unusable("cannot read the name; write CLASS or CLASS::method, with any arguments in parentheses after it");
        }
        String owner = parts.group(1);
        String method = parts.group(2) != null ? parts.group(2) : parts.group(3);
        boolean isWrapper = parts.group(4) == null && (method == null || owner.matches("(java\\.util\\.)?(Collections|Arrays|List)"));
        if (isWrapper && Wrappers.use(recipe, method == null ? owner : method.equals("of") ? "ListOf" : method)) {
            return recipe;
        }
        List<List<Literal>> choices = parts.group(4) == null ? null : List.of(Literal.parse(parts.group(4)));
        if (parts.group(3) != null && ClassPath.exists(owner + "." + method)) {
            recipe.useConstructor(ClassPath.load(owner + "." + method, recipe.notes), choices, profile);
        } else if (method == null) {
            recipe.useConstructor(ClassPath.load(owner, recipe.notes), choices, profile);
        } else {
            recipe.useFactory(ClassPath.load(owner, recipe.notes), method, choices);
        }
        return recipe;
    }

    Object element(Object value) {
        if (refusesNegatives && value instanceof Integer number && number < 0) {
            return Numbering.keys == ElementType.LONG ? (Object) number.doubleValue() : (Object) number.longValue();
        }
        return value;
    }

    /** Whether the content goes in some other way than by add. */
    boolean takesContent() {
        return !addsEach;
    }

    /** Content is listed head first, so a subject that puts the last element at its head needs it reversed. */
    void fillBackwards(boolean backwards) {
        fillsBackwards = backwards;
    }

    /** A Map or a Collection. An Iterable or an iterator is wrapped in a Bare. */
    @SuppressWarnings("unchecked")
    Object build(List<Object> content) throws Exception {
        List<Object> given = refusesDuplicates ? new ArrayList<>(new LinkedHashSet<>(content)) : content;
        List<Object> init = fillsBackwards ? Trials.reversed(given) : given;
        if (makesLoneIterators) {
            return Bare.ofLoneIterators(this::loneIterator, init);
        }
        Object made = builder.build(init);
        if (made instanceof Collection<?>) {
            if (addsEach && copiesOnWrite) {
                ((Collection<Object>) made).addAll(init);
            } else if (addsEach) {
                init.forEach(((Collection<Object>) made)::add);
            }
        } else if (!(made instanceof Map)) {
            return Bare.of((Iterable<Object>) Objects.requireNonNull(made), init);
        } else if (addsEach) {
            Content.entries(init).forEach(((Map<Object, Object>) made)::put);
        }
        return made;
    }

    /** Passes on what the factory throws, checked or not. */
    @SuppressWarnings("unchecked")
    private <T extends Throwable> Iterator<Object> loneIterator(List<Object> content) throws T {
        try {
            Object made = builder.build(content);
            return made instanceof Iterator ? (Iterator<Object>) made : ((Iterable<Object>) made).iterator();
        } catch (Exception thrown) {
            throw (T) (thrown instanceof InvocationTargetException ? thrown.getCause() : thrown);
        }
    }

    /** Builds a subject, if that is the only way to find out. */
    Class<?> type() throws Unusable {
        Class<?> found = hasPlainConstructor() ? type : typeOfNew();
        if (!Interfaces.canBeSubject(found)) {
            throw new Unusable("its factory gave a " + found.getName() + ", and not " + SUBJECTS);
        } else if (Interfaces.isBare(found) && addsEach) {
            throw new Unusable("an Iterable or Iterator has no add, so it has to be made from the content; name a static factory or a "
                    + "constructor that takes a List<Integer>, and write `content` for that among any other arguments");
        }
        makesLoneIterators = Interfaces.isBare(found) && Iterator.class.isAssignableFrom(found);
        return found;
    }

    private Class<?> typeOfNew() throws Unusable {
        String what = type == null ? "its factory" : "its constructor";
        try {
            Object made = builder.build(Numbering.keys(Collections.nCopies(smallest, 0)));
            if (made == null) {
                throw new Unusable(what + " returned null");
            }
            // An empty iterator is often of a class of its own, with more interfaces than the others have.
            Class<?> declared = maker != null && maker.executable() instanceof Method factory ? factory.getReturnType() : Object.class;
            return Iterator.class.isAssignableFrom(declared) ? declared : made.getClass();
        } catch (InvocationTargetException thrown) {
            throw new Unusable(what + " threw " + thrown.getCause());
        } catch (Unusable unusable) {
            throw unusable;
        } catch (Exception thrown) {
            throw new Unusable(what + " could not be called: " + thrown);
        }
    }

    /** Java statements that do what this recipe does, for exported programs. $TYPE is the subject's interface, and $ELEMENT the type of its elements. */
    String source(Class<?> made) {
        String order = fillsBackwards ? "Collections.reverse(init);\n" : "";
        if (maker == null) {
            return order + wrapperSource;
        } else if (makesLoneIterators) {
            String iterator = maker.source().replace("new ArrayList(init)", "init").replaceAll("\\binit\\b(?=[.),])", "content");
            return order + "subject = loneIterators(init, content -> " + iterator + ");";
        }
        String filling = !addsEach ? "" : Interfaces.isMap(made) ? "\nentries(init).forEach(subject::put);" : copiesOnWrite ? "\nsubject.addAll(init);" : ADD_EACH;
        return order + "subject = ($TYPE) " + maker.source() + ";" + filling;
    }

    private void use(Maker chosen) {
        maker = chosen;
        builder = chosen::make;
        addsEach = !chosen.takesContent();
        declaredTypes = new DeclaredTypes(chosen.executable());
        Numbering.adopt(declaredTypes, notes);
    }

    /** @param choices the arguments that were written, or null */
    private void useConstructor(Class<?> loaded, List<List<Literal>> choices, String words) throws Unusable {
        if (!Interfaces.canBeSubject(loaded)) {
            throw new Unusable("the class is not " + SUBJECTS + "; name a static method that returns one, as CLASS::method");
        }
        Matcher capacity = Pattern.compile("capacity=(\\d{1,9})").matcher(words);
        boolean given = capacity.find();
        List<List<Literal>> usual = new ArrayList<>(Interfaces.isBare(loaded) ? CONTENT_FIRST : List.of(List.of(), List.of(Literal.CONTENT)));
        if ((given && BlockingQueue.class.isAssignableFrom(loaded)) || loaded == ArrayBlockingQueue.class) {
            usual.add(0, List.of(new Literal(given ? capacity.group(1) : DEFAULT_CAPACITY)));
        }
        Maker chosen = Maker.choose(loaded, null, choices == null ? usual : choices);
        if (chosen == null) {
            throw new Unusable("the class has no public constructor " + (choices != null ? "that takes those arguments"
                    : Interfaces.isBare(loaded) ? "that takes the content" : "without arguments")
                    + advice(loaded, null) + "; or name a static factory, as CLASS::method");
        }
        use(chosen);
        type = loaded;
        hasArguments = choices != null;
        copiesOnWrite = loaded.getName().equals("java.util.concurrent.CopyOnWriteArrayList");
    }

    private static String advice(Class<?> owner, String method) {
        String overloads = Maker.describeOverloads(owner, method);
        return overloads.isEmpty() ? "" : "; write literals in parentheses after the name, to suit one of " + overloads;
    }

    /** Whether the subject is made by its class's own constructor, so that the class's documentation describes it. */
    boolean isConstructed() {
        return type != null && !(hasArguments && Arrays.asList(maker.executable().getParameterTypes()).contains(Comparator.class));
    }

    /** Whether the subject is made by a constructor for which the user has written no arguments. */
    boolean hasPlainConstructor() {
        return type != null && !hasArguments;
    }

    /** The type that its class or factory declares for elements, keys or values, if the driver cannot make it; or else null. */
    String foreignElementType() {
        return declaredTypes == null ? null : declaredTypes.foreign();
    }

    /** Whether its class or factory leaves the type of its keys or elements wholly open. */
    boolean takesAnyKey() {
        return declaredTypes != null && declaredTypes.takesAnyKey();
    }

    boolean isOfJdk() {
        return maker == null || maker.owner().getName().startsWith("java.");
    }

    /** Whether its class, an interface of that, or its factory is named as one that cannot be changed. */
    boolean isNamedUnmodifiable(Class<?> made) {
        Stream<String> classes = Stream.concat(Stream.of(made), Stream.of(made.getInterfaces())).map(Class::getSimpleName);
        return Stream.concat(classes, Stream.ofNullable(maker).map(own -> own.executable() instanceof Method ? own.executable().getName() : ""))
                .anyMatch(name -> name.matches("(?i).*(unmodifiable|immutable|readonly).*"));
    }

    /** A factory that takes the content is preferred to one that takes nothing. */
    private void useFactory(Class<?> owner, String name, List<List<Literal>> choices) throws Unusable {
        Maker chosen = Maker.choose(owner, name, choices == null ? CONTENT_FIRST : choices);
        if (chosen == null) {
            throw new Unusable(owner.getName() + " has no public static method " + name + " that takes "
                    + (choices == null ? "nothing, a collection or an array" : "those arguments") + advice(owner, name));
        }
        use(chosen);
    }

    void wrap(String words, String statements, Builder how) {
        profile = words;
        wrapperSource = statements.contains(";") ? statements : "subject = " + statements + ";";
        builder = how;
    }
}
