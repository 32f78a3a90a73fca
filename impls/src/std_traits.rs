//! What the three collections have in common: construction, copying, printing and serialization.

#[cfg(feature = "serde")]
use crate::java::Collection;
use crate::java::Object;
use crate::{ArrayDeque, ArrayList, LinkedList};

macro_rules! std_traits {
    ($($collection:ident),*) => {$(
        impl<E: Object> $collection<E> {
            /// An empty collection.
            pub fn new() -> Self {
                Self::from_iter([])
            }

            /// Java's `clone`: an independent collection with the same elements.
            #[must_use]
            pub fn copy(&self) -> Self {
                Self::from_iter(self.to_vec())
            }
        }

        impl<E: Object> Default for $collection<E> {
            fn default() -> Self {
                Self::new()
            }
        }

        impl<E> Clone for $collection<E> {
            /// Another reference to the same collection. For an independent one, use `copy`.
            fn clone(&self) -> Self {
                Self(self.0.clone())
            }
        }

        impl<E: Object + std::fmt::Debug> std::fmt::Debug for $collection<E> {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                self.to_vec().fmt(f)
            }
        }

        #[cfg(feature = "serde")]
        impl<E: Object + serde::Serialize> serde::Serialize for $collection<E> {
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                self.to_vec().serialize(serializer)
            }
        }

        #[cfg(feature = "serde")]
        impl<'de, E: Object + serde::Deserialize<'de>> serde::Deserialize<'de> for $collection<E> {
            fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                let collection = Self::new();
                collection.add_all(&Vec::deserialize(deserializer)?).map_err(serde::de::Error::custom)?;
                Ok(collection)
            }
        }
    )*};
}

std_traits!(ArrayDeque, ArrayList, LinkedList);
