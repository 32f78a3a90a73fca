package seqcheck;

import java.lang.reflect.Executable;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.MalformedParameterizedTypeException;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;

/** The types that a class or a factory declares for its elements, or for its keys and values. */
final class DeclaredTypes {
    /** A subject is tested as the first of these that it is. */
    private static final List<Class<?>> HOLDERS = List.of(Collection.class, Map.class, Iterator.class, Iterable.class);

    /** What each type parameter of a supertype stands for. */
    private final Map<Type, Class<?>> bindings = new HashMap<>();
    /** One for a collection, two for a map, and none if they cannot be read. */
    private final List<Class<?>> declared = new ArrayList<>();

    /** Those of what this constructor or factory makes. */
    DeclaredTypes(Executable maker) {
        try {
            Type made = maker instanceof Method factory ? factory.getGenericReturnType() : maker.getDeclaringClass();
            for (Class<?> holder : HOLDERS) {
                if (declared.isEmpty() && holder.isAssignableFrom(erasure(made))) {
                    bind(made, holder);
                    for (Type parameter : holder.getTypeParameters()) {
                        declared.add(erasure(parameter));
                    }
                }
            }
        } catch (TypeNotPresentException | MalformedParameterizedTypeException | LinkageError unreadable) {
            declared.clear();
        }
    }

    boolean isMap() {
        return declared.size() == 2;
    }

    /** Whether its elements are of just this class, and not of a type parameter. */
    boolean holdsOnly(Class<?> type) {
        return declared.equals(List.of(type));
    }

    boolean takesAnyKey() {
        return !declared.isEmpty() && declared.get(0) == Object.class;
    }

    ElementType keys() {
        return orIntegers(0);
    }

    ElementType values() {
        return orIntegers(1);
    }

    private ElementType orIntegers(int place) {
        ElementType suited = place < declared.size() ? suited(declared.get(place)) : null;
        return suited == null ? ElementType.INTEGER : suited;
    }

    /** The name of one that the driver cannot make, or null. */
    String foreign() {
        return declared.stream().filter(type -> suited(type) == null).map(Class::getName).findFirst().orElse(null);
    }

    private static ElementType suited(Class<?> type) {
        for (ElementType candidate : ElementType.values()) {
            if (type.isAssignableFrom(candidate.boxed)) {
                return candidate;
            }
        }
        return null;
    }

    /** Follows the type's supertypes up to the holder. */
    private void bind(Type type, Class<?> holder) {
        if (type == null || !holder.isAssignableFrom(erasure(type))) {
            return;
        }
        Class<?> raw = erasure(type);
        for (int index = 0; type instanceof ParameterizedType generic && index < generic.getActualTypeArguments().length; index++) {
            bindings.put(raw.getTypeParameters()[index], erasure(generic.getActualTypeArguments()[index]));
        }
        bind(raw.getGenericSuperclass(), holder);
        for (Type implemented : raw.getGenericInterfaces()) {
            bind(implemented, holder);
        }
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
