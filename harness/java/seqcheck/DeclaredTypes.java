package seqcheck;

import java.lang.reflect.GenericArrayType;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Reads which types a class or a factory declares for its elements, keys and values. */
final class DeclaredTypes {
    private static final List<Class<?>> HOLDERS = List.of(Map.class, Iterable.class, Iterator.class);

    /** What each type parameter of a supertype stands for. */
    private final Map<Type, Class<?>> bindings = new HashMap<>();

    private DeclaredTypes() {}

    /** The name of one that an Integer is not, or null. */
    static String foreignTo(Type subject) {
        DeclaredTypes types = new DeclaredTypes();
        try {
            types.bind(subject);
        } catch (TypeNotPresentException | LinkageError unreadable) {
            return null;
        }
        // A map that is also iterable is tested as a map.
        Stream<Type> parameters = HOLDERS.stream().filter(holder -> holder.isAssignableFrom(types.erasure(subject))).limit(1)
                .flatMap(holder -> Stream.of(holder.getTypeParameters()));
        return parameters.map(types::erasure).filter(type -> !type.isAssignableFrom(Integer.class)).map(Class::getName).findFirst().orElse(null);
    }

    private void bind(Type type) {
        Class<?> raw = erasure(type);
        for (int index = 0; type instanceof ParameterizedType generic && index < generic.getActualTypeArguments().length; index++) {
            bindings.put(raw.getTypeParameters()[index], erasure(generic.getActualTypeArguments()[index]));
        }
        Stream.concat(Stream.ofNullable(raw.getGenericSuperclass()), Stream.of(raw.getGenericInterfaces())).forEach(this::bind);
    }

    private Class<?> erasure(Type type) {
        if (type instanceof ParameterizedType generic) {
            return erasure(generic.getRawType());
        } else if (type instanceof TypeVariable<?> variable) {
            return bindings.containsKey(variable) ? bindings.get(variable) : erasure(variable.getBounds()[0]);
        } else if (type instanceof WildcardType wildcard) {
            return erasure(wildcard.getUpperBounds()[0]);
        } else if (type instanceof GenericArrayType array) {
            return erasure(array.getGenericComponentType()).arrayType();
        }
        return (Class<?>) type;
    }
}
