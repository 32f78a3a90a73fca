//! A deque seen as a queue, from either end.

use crate::java::{Collection, Deque, JavaIterator, Queue, Thrown};
use crate::subjects::Elem;

macro_rules! queue_view {
    ($name:ident, $offer:ident) => {
        #[derive(Clone)]
        pub struct $name<D>(pub D);

        impl<D: Deque<Elem> + Clone + 'static> Collection<Elem> for $name<D> {
            fn size(&self) -> usize {
                self.0.size()
            }

            fn iterator(&self) -> Box<dyn JavaIterator<Elem>> {
                self.0.iterator()
            }

            fn add(&self, element: Elem) -> Thrown<bool> {
                self.offer(element)
            }
        }

        impl<D: Deque<Elem> + Clone + 'static> Queue<Elem> for $name<D> {
            fn offer(&self, element: Elem) -> Thrown<bool> {
                self.0.$offer(element)
            }

            fn poll(&self) -> Thrown<Option<Elem>> {
                self.0.poll_first()
            }

            fn peek(&self) -> Option<Elem> {
                self.0.peek_first()
            }
        }
    };
}

queue_view!(PlainQueue, offer_last);
queue_view!(LifoQueue, offer_first);
