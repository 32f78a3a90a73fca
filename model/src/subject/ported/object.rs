//! What Java's collections ask of their elements.

/// An element. `Option<T>` stands for a reference that may be null.
pub trait Object: Clone + PartialEq + 'static {
    /// Java's `hashCode`.
    fn hash_code(&self) -> i32;

    /// Java's `toString`.
    fn to_java_string(&self) -> String;

    /// Java's `null`, if the type has one.
    fn null() -> Option<Self> {
        None
    }

    /// Whether this is `null`.
    fn is_null(&self) -> bool {
        Self::null().as_ref() == Some(self)
    }
}

macro_rules! objects {
    ($($type:ty => $hash:expr;)*) => {$(
        impl Object for $type {
            fn hash_code(&self) -> i32 {
                ($hash)(self)
            }

            fn to_java_string(&self) -> String {
                self.to_string()
            }
        }
    )*};
}

objects! {
    i32 => |value: &i32| *value;
    i64 => |value: &i64| (value ^ (value >> 32)) as i32;
    bool => |value: &bool| if *value { 1231 } else { 1237 };
    String => |text: &String| text.encode_utf16().fold(0_i32, |hash, unit| hash.wrapping_mul(31).wrapping_add(unit.into()));
}

impl<T: Object> Object for Option<T> {
    fn hash_code(&self) -> i32 {
        self.as_ref().map_or(0, T::hash_code)
    }

    fn to_java_string(&self) -> String {
        self.as_ref().map_or_else(|| "null".to_owned(), T::to_java_string)
    }

    fn null() -> Option<Self> {
        Some(None)
    }
}

/// A map's entry: a key and its value.
impl<K: Object, V: Object> Object for (K, V) {
    fn hash_code(&self) -> i32 {
        self.0.hash_code() ^ self.1.hash_code()
    }

    fn to_java_string(&self) -> String {
        format!("{}={}", self.0.to_java_string(), self.1.to_java_string())
    }
}
