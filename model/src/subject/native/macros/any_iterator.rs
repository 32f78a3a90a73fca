//! The macro for an iterator of any items.

/// Describes any iterator, whose items need only be `PartialEq` and `Debug`. Each of its methods is judged against
/// plain calls of `next`, on a second iterator that is made from the same inputs.
///
/// An input with a type is a list: a `Vec`, a [`Source`](crate::native::Source) or an
/// [`ExactSource`](crate::native::ExactSource). Any other is drawn from a proptest `Strategy`, as a range is.
///
/// ```
/// # use seqcheck_model::any_iterator;
/// let chunks = any_iterator!(items: Vec<u8>, size in 1..5_usize => items.chunks(size));
/// let zipped = any_iterator!(left: Source<i32>, right: Source<i32> => left.zip(right));
/// let words = any_iterator!(n in 0..99 => let text = format!("a {n} b"); text.split(' '));
/// ```
///
/// | After the iterator | Meaning |
/// |---|---|
/// | `by = \|item\| ...` | Items are compared by what this gives for a reference to each. It comes first. |
/// | `unordered` | The items may come in any order. |
/// | `unmirrored` | `next_back` does not give `next`'s items in reverse, so each end is judged by itself. |
/// | `fused`, `panic_safe` | As for a [`sequence!`](crate::sequence). |
/// | `fn advance_to(u64) => \|left, n\| ...` | A call of your own, with what it does to [the items left](crate::native::Left). |
#[macro_export]
macro_rules! any_iterator {
    ($list:ident: $type:ty, $($rest:tt)+) => { $crate::__seqcheck_any_iterator!(@inputs [$list: $type] [] $($rest)+) };
    ($list:ident: $type:ty => $($rest:tt)+) => { $crate::__seqcheck_any_iterator!(@inputs [$list: $type] [] => $($rest)+) };
    ($($rest:tt)+) => { $crate::__seqcheck_any_iterator!(@inputs [] [] $($rest)+) };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __seqcheck_any_iterator {
    // Each drawn input becomes `(name, strategy, conversion)`.
    (@inputs $list:tt $drawn:tt , $($rest:tt)+) => { $crate::__seqcheck_any_iterator!(@inputs $list $drawn $($rest)+) };
    (@inputs $list:tt [$($drawn:tt)*] $name:ident in $strategy:expr, $($rest:tt)+) => {
        $crate::__seqcheck_any_iterator!(@inputs $list [$($drawn)* ($name, $strategy, |value| value)] $($rest)+)
    };
    (@inputs $list:tt $drawn:tt $name:ident in $strategy:expr => $($rest:tt)+) => {
        $crate::__seqcheck_any_iterator!(@inputs $list $drawn $name in $strategy, => $($rest)+)
    };
    (@inputs [] $drawn:tt $name:ident: $type:ty, $($rest:tt)+) => {
        $crate::__seqcheck_any_iterator!(@inputs [$name: $type] $drawn $($rest)+)
    };
    (@inputs $list:tt [$($drawn:tt)*] $name:ident: $type:ty, $($rest:tt)+) => {
        $crate::__seqcheck_any_iterator!(@inputs $list [$($drawn)* ($name, {
            #[allow(unused_imports)]
            use $crate::native::{ExactSource, Source};
            $crate::native::support::DrawnList::strategy::<$type>()
        }, {
            #[allow(unused_imports)]
            use $crate::native::{ExactSource, Source};
            $crate::native::support::DrawnList::into_input::<$type>
        })] $($rest)+)
    };
    (@inputs $list:tt $drawn:tt $name:ident: $type:ty => $($rest:tt)+) => {
        $crate::__seqcheck_any_iterator!(@inputs $list $drawn $name: $type, => $($rest)+)
    };
    (@inputs $list:tt $drawn:tt => $(let $($word:ident)+ $(: $declared:ty)? = $value:expr;)* $make:expr, by = $by:expr $(, $($entries:tt)*)?) => {
        $crate::__seqcheck_any_iterator!(@subject $list $drawn [$(let $($word)+ $(: $declared)? = $value;)*] $make, [$by] [$($($entries)*)?])
    };
    (@inputs $list:tt $drawn:tt => $(let $($word:ident)+ $(: $declared:ty)? = $value:expr;)* $make:expr $(, $($entries:tt)*)?) => {
        $crate::__seqcheck_any_iterator!(@subject $list $drawn [$(let $($word)+ $(: $declared)? = $value;)*] $make, [] [$($($entries)*)?])
    };
    (@inputs $($rest:tt)*) => {
        ::std::compile_error!("write the inputs, `=>` and the iterator, as in `items: Source<i32>, n in 1..5_usize => items.step_by(n)`")
    };

    (@element []) => { i32 };
    (@element [$list:ident: $type:ty]) => { <$type as $crate::native::support::ListInput>::Element };
    (@nested) => { $crate::native::support::Just(()) };
    (@nested $first:expr $(, $others:expr)*) => { ($first, $crate::__seqcheck_any_iterator!(@nested $($others),*)) };
    (@pattern) => { () };
    (@pattern $first:ident $($others:ident)*) => { ($first, $crate::__seqcheck_any_iterator!(@pattern $($others)*)) };
    (@compared $item:ident []) => { $item };
    (@compared $item:ident [$by:expr]) => { $crate::native::support::apply1(&$item, $by) };
    (@number $legend:ident $item:ident []) => { $legend.number($item) };
    (@number $legend:ident $item:ident [$by:expr]) => { $legend.number(&$crate::native::support::apply1($item, $by)) };

    // The iterator is made inside a `match`, so that it can borrow from temporaries as well as from the inputs.
    (@with $making:ident $store:ident $tree:ident [$($list:ident: $type:ty)?] [$(($name:ident, $strategy:expr, $convert:expr))*]
     [$($statement:tt)*] $make:expr, $iterator:ident => $then:expr) => {{
        $(#[allow(unused_mut)] let mut $list: $type = $making.list($store);)?
        let $crate::__seqcheck_any_iterator!(@pattern $($name)*) = $crate::native::support::ValueTree::current(&$tree);
        $making.show(&[$((::std::stringify!($name), &$name)),*]);
        $(#[allow(unused_mut)] let mut $name = $crate::native::support::apply1($name, $convert);)*
        $($statement)*
        match $make { $iterator => $then };
    }};
    (@strategy [$(($name:ident, $strategy:expr, $convert:expr))*]) => {
        ($crate::__seqcheck_any_iterator!(@nested $($strategy),*), false $(|| !::std::stringify!($name).is_empty())*)
    };
    (@lacks []) => { None };
    (@lacks [$list:ident: $type:ty]) => { Some(<$type as $crate::native::support::Items<_>>::LACKS) };

    (@subject $list:tt $drawn:tt $statements:tt $make:expr, $by:tt [$($entries:tt)*]) => {{
        #[allow(unused_imports)]
        use $crate::native::{ExactSource, Source, support::{HasNextBack as _, LacksNextBack as _}};
        let (strategy, is_drawn) = $crate::__seqcheck_any_iterator!(@strategy $drawn);
        let lacks = $crate::__seqcheck_any_iterator!(@lacks $list);
        let subject = $crate::native::support::Adapter::<_, $crate::__seqcheck_any_iterator!(@element $list)>::lone(lacks, is_drawn, move |loan, borrower| {
            let probe = &$crate::native::support::Probe::of_type();
            match borrower.making() {
                Ok(mut making) => {
                    let (_store, _) = loan.open();
                    let Some(tree) = making.draw(&strategy) else { return };
                    $crate::__seqcheck_any_iterator!(@with making _store tree $list $drawn $statements $make, first => {
                        let next_back = $crate::native::support::Probe::of_type().is_of(&first).probe_next_back();
                        let legend = making.survey(first, next_back, |item| $crate::__seqcheck_any_iterator!(@compared item $by));
                        $crate::__seqcheck_any_iterator!(@with making _store tree $list $drawn $statements $make, second => {
                            let (probe, methods) = (probe.is_of(&second), making.methods_of(&second));
                            let methods = $crate::__seqcheck_entries!(LoneCalls
                                [(), $crate::native::support::AnyItems<$crate::__seqcheck_any_iterator!(@element $list)>] methods; $($entries)*);
                            making.walk(second, $crate::__seqcheck_walk!(@abilities probe), methods, move |item| {
                                $crate::__seqcheck_any_iterator!(@number legend item $by)
                            })
                        })
                    })
                }
                Err(borrower) => {
                    let methods = borrower.methods_of(probe);
                    let methods = $crate::__seqcheck_entries!(LoneCalls
                        [(), $crate::native::support::AnyItems<$crate::__seqcheck_any_iterator!(@element $list)>] methods; $($entries)*);
                    borrower.describe($crate::__seqcheck_walk!(@abilities probe), methods)
                }
            }
        });
        $crate::__seqcheck_entries!(LoneOptions [] subject; $($entries)*).declared_beside(|| ()).finish_iterator()
    }};
}
