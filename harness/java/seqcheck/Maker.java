package seqcheck;

import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A public constructor or static factory, with its arguments. Where one of those is the content, its value is a Content. */
record Maker(Class<?> owner, Executable executable, List<Literal.Argument> arguments) {
    /**
     * The overload that suits the literals best. A class's own factory comes before the one of its superclass that it hides.
     *
     * @param method null for a constructor
     * @param choices lists of literals, of which the first that suits any overload is taken
     */
    static Maker choose(Class<?> owner, String method, List<List<Literal>> choices) {
        Comparator<Maker> best = Comparator.comparing((Maker maker) -> maker.executable.getDeclaringClass() != owner)
                .thenComparing(Maker::cost).thenComparing(maker -> maker.executable.toString());
        return choices.stream()
                .flatMap(literals -> overloads(owner, method).map(overload -> suited(owner, overload, literals)).filter(Objects::nonNull).min(best).stream())
                .findFirst().orElse(null);
    }

    private static Stream<? extends Executable> overloads(Class<?> owner, String method) {
        if (method == null) {
            return Modifier.isAbstract(owner.getModifiers()) ? Stream.empty() : Arrays.stream(owner.getConstructors());
        }
        return Arrays.stream(owner.getMethods()).filter(own -> own.getName().equals(method) && Modifier.isStatic(own.getModifiers()));
    }

    /** The parameters of each overload, for an error message. */
    static String describeOverloads(Class<?> owner, String method) {
        return overloads(owner, method)
                .map(overload -> Arrays.stream(overload.getParameterTypes()).map(Class::getSimpleName).collect(Collectors.joining(", ", "(", ")")))
                .sorted().distinct().collect(Collectors.joining(", "));
    }

    private static Maker suited(Class<?> owner, Executable overload, List<Literal> literals) {
        Class<?>[] types = overload.getParameterTypes();
        boolean isPublic = Modifier.isPublic(overload.getDeclaringClass().getModifiers());
        if (types.length != literals.size() || !(overload.trySetAccessible() || isPublic)) {
            return null;
        }
        List<Literal.Argument> arguments = new ArrayList<>();
        for (Literal literal : literals) {
            Class<?> type = types[arguments.size()];
            Content content = literal.equals(Literal.CONTENT) ? Content.of(type, overload) : null;
            arguments.add(content == null ? literal.as(type)
                    : new Literal.Argument(content, type.isArray() ? content.source() : "(" + sourceName(type) + ") " + content.source(), content.cost()));
        }
        return arguments.contains(null) ? null : new Maker(owner, overload, arguments);
    }

    private int cost() {
        return arguments.stream().mapToInt(Literal.Argument::cost).sum();
    }

    boolean takesContent() {
        return arguments.stream().anyMatch(argument -> argument.value() instanceof Content);
    }

    Object make(List<Object> init) throws ReflectiveOperationException {
        Object[] values = new Object[arguments.size()];
        for (int index = 0; index < values.length; index++) {
            Object value = arguments.get(index).value();
            values[index] = value instanceof Content content ? content.of().apply(init) : value;
        }
        return executable instanceof Constructor<?> constructor ? constructor.newInstance(values) : ((Method) executable).invoke(null, values);
    }

    /** A Java expression that does what {@link #make} does. */
    String source() {
        String callee = executable instanceof Method ? sourceName(owner) + "." + executable.getName() : "new " + sourceName(owner);
        return arguments.stream().map(Literal.Argument::source).collect(Collectors.joining(", ", callee + "(", ")"));
    }

    static String sourceName(Class<?> type) {
        return type.getTypeName().replace('$', '.');
    }
}
