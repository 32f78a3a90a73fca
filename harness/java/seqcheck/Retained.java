package seqcheck;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.util.ArrayList;
import java.util.List;

/** Holds on to each element that the driver makes, until the next case, since the subject may hold it only weakly. */
final class Retained {
    private static List<Object> elements = new ArrayList<>();

    private Retained() {}

    /** Those of the last case can now be collected. */
    static void beginCase(Object request) {
        elements = new ArrayList<>(List.of(request));
    }

    static Object of(Object element) {
        elements.add(element);
        return element;
    }

    /** Reads a serialized object, whose elements are all new. */
    static Object read(byte[] bytes) throws IOException, ClassNotFoundException {
        return new ObjectInputStream(new ByteArrayInputStream(bytes)) {
            {
                enableResolveObject(true);
            }

            @Override
            protected Object resolveObject(Object object) {
                return Numbering.isOfGivenType(object) ? of(object) : object;
            }
        }.readObject();
    }
}
