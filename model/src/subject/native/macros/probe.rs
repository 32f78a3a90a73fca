//! Looks one method up, and calls it if it is there.

/// Calls a method that may not be there. Where it is not, a trait of the same name stands in, and gives `Absent`.
#[doc(hidden)]
#[macro_export]
macro_rules! __seqcheck_probe {
    (@open $method:ident) => {{
        #[allow(non_camel_case_types)]
        enum $method {}
        $crate::native::support::Finding::<_, $method>::open()
    }};
    (@found $found:ident ($how:ident $method:ident $($named:ident)?) $gives:ident [$type:ty, $form:ty] $name:ident $receiver:expr, ($($argument:expr,)*)) => {{
        #[allow(unstable_name_collisions, deprecated, clippy::incompatible_msrv)]
        $found.checked(::std::marker::PhantomData::<$crate::native::support::gives::$gives<$type, $form>>,
            $crate::__seqcheck_probe!(@$how $found [$type, $form] ($method $($named)?) $receiver, ($($argument,)*)))
    }};

    (@path $found:ident [$type:ty, $form:ty] $method:tt $receiver:expr, $arguments:expr) => {
        $crate::__seqcheck_if_this_method_does_not_fit_give_it_a_closure_or_write_without!(@path $found $type, $method $receiver, $arguments)
    };
    (@optional_range $found:ident $type:tt $method:tt $receiver:expr, $arguments:expr) => {
        $crate::__seqcheck_probe!(@path $found $type $method $receiver, $crate::native::support::OptionalRange($arguments))
    };
    (@key_or_position $found:ident $type:tt $method:tt $receiver:expr, $arguments:expr) => {
        $crate::__seqcheck_probe!(@path $found $type $method $receiver, $crate::native::support::Either($arguments))
    };
    (@of_trait $found:ident [$type:ty, $form:ty] ($method:ident) $receiver:expr, $arguments:expr) => {
        $found.call($receiver, $arguments, {
            #[allow(unused_imports)]
            use $crate::native::support::LacksTrait as _;
            $crate::native::support::Traits::<$type, $form>::of().$method()
        })
    };
    (@path_or_trait $found:ident [$type:ty, $form:ty] ($method:ident) $receiver:expr, $arguments:expr) => {
        $found.call($receiver, $arguments, {
            #[allow(unused_imports)]
            use $crate::native::support::{LacksTrait as _, Present as _};
            let of_trait = $crate::native::support::Traits::<$type, $form>::of().$method();
            $crate::native::support::Tried($crate::__seqcheck_if_this_method_does_not_fit_give_it_a_closure_or_write_without!(@function $type, ($method)))
                .or($crate::native::support::Traits::<$type, $form>::of().unless_slice(of_trait))
        })
    };
    (@traits [$type:ty, $form:ty]) => { $crate::native::support::Traits::<$type, $form>::of() };
    (@is_there $type:ty, $method:ident) => {{
        #[allow(unused_imports)]
        use $crate::native::support::Present as _;
        #[allow(unstable_name_collisions, deprecated)]
        $crate::native::support::Tried($crate::__seqcheck_if_this_method_does_not_fit_give_it_a_closure_or_write_without!(@function $type, ($method))).is_there()
    }};

    // The type of a cursor, an iterator or an entry cannot be named, so these go by a method call.
    (@method $found:ident $type:tt ($method:ident) $receiver:expr, ($($argument:expr,)?)) => {
        $crate::__seqcheck_if_this_method_does_not_fit_give_it_a_closure_or_write_without!(@call $found [&mut] $method (*$receiver), ($($argument, A)?))
    };
    (@by_value $found:ident $type:tt ($method:ident) $receiver:expr, ($argument:expr,)) => {
        $crate::__seqcheck_if_this_method_does_not_fit_give_it_a_closure_or_write_without!(@call $found [] $method $receiver, ($argument, A))
    };

    // A method call lets the closure take whichever sort of reference the method gives.
    (@closure $found:ident $receiver:ident $method:ident [$($generic:ident),*] ($($parameter:ty),*) -> $result:ty, $closure:expr) => {{
        #[allow(dead_code)]
        trait IfAbsent: Sized {
            fn $method<$($generic),*>(&mut self, _: impl FnMut($($parameter),*) -> $result) -> $crate::native::support::Absent { $crate::native::support::Absent }
        }
        impl<T> IfAbsent for T {}
        #[allow(unused_imports)]
        use $crate::native::support::Present as _;
        #[allow(unstable_name_collisions)]
        $crate::native::support::Tried((*$receiver).$method($closure)).noted($found)
    }};
}

/// Makes the call. Where a bound of the method's own is not met, the compiler words the error, and the only text of
/// ours that it prints is the name of the macro that made the call. So that name gives the advice.
#[doc(hidden)]
#[macro_export]
macro_rules! __seqcheck_if_this_method_does_not_fit_give_it_a_closure_or_write_without {
    (@path $found:ident $type:ty, $method:tt $receiver:expr, $arguments:expr) => {
        $found.call($receiver, $arguments, $crate::__seqcheck_if_this_method_does_not_fit_give_it_a_closure_or_write_without!(@function $type, $method))
    };
    (@function $type:ty, ($method:ident named)) => { <$type>::$method };
    (@function $type:ty, ($method:ident)) => {{
        #[allow(dead_code, non_upper_case_globals)]
        trait IfAbsent { const $method: $crate::native::support::Absent = $crate::native::support::Absent; }
        impl<T: ?Sized> IfAbsent for T {}
        <$type>::$method
    }};
    (@call $found:ident [$($by:tt)*] $method:ident $receiver:expr, ($($argument:expr, $parameter:ident)?)) => {{
        #[allow(dead_code, clippy::wrong_self_convention)]
        trait IfAbsent: Sized { fn $method<$($parameter)?>($($by)* self $(, _: $parameter)?) -> $crate::native::support::Absent { $crate::native::support::Absent } }
        impl<T> IfAbsent for T {}
        #[allow(unused_imports)]
        use $crate::native::support::Present as _;
        $crate::native::support::Tried($receiver.$method($($argument)?)).noted($found)
    }};
}

/// The same for a method that is given a closure. The compiler names the macro in which the method's name is written.
#[doc(hidden)]
#[macro_export]
macro_rules! __seqcheck_if_retain_does_not_fit_give_it_a_closure_or_write_without_retain {
    ($receiver:ident [$($generic:ident),*] $parameters:tt $keep:expr) => { $receiver.retain($keep) };
    ($found:ident $receiver:ident $generics:tt $parameters:tt $keep:expr) => {
        $crate::__seqcheck_probe!(@closure $found $receiver retain $generics $parameters -> bool, $keep)
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __seqcheck_if_dedup_by_or_dedup_by_key_does_not_fit_give_it_a_closure_or_write_without {
    (by $found:ident $receiver:ident $is_same:expr) => {
        $crate::__seqcheck_probe!(@closure $found $receiver dedup_by [E] (&E, &E) -> bool, $is_same)
    };
    (by_key $found:ident $receiver:ident $key:expr) => {
        $crate::__seqcheck_probe!(@closure $found $receiver dedup_by_key [E] (&E) -> i32, $key)
    };
}
