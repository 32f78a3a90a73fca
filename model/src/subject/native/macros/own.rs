//! Turns a `fn` or `law` entry into a declaration, a closure that makes the call, and one that gives its meaning.

#[doc(hidden)]
#[macro_export]
macro_rules! __seqcheck_own {
    // Writes each argument as `[&] kind` or `[] kind`, and goes on to what follows the list.
    (@arguments ($($done:tt)*) [& $kind:ident $(, $($more:tt)*)?] $($then:tt)*) => {
        $crate::__seqcheck_own!(@arguments ($($done)* [&] $kind) [$($($more)*)?] $($then)*)
    };
    (@arguments ($($done:tt)*) [$kind:ident $(, $($more:tt)*)?] $($then:tt)*) => {
        $crate::__seqcheck_own!(@arguments ($($done)* [] $kind) [$($($more)*)?] $($then)*)
    };
    (@arguments $args:tt [] @ $next:ident $($then:tt)*) => { $crate::__seqcheck_own!(@$next $args $($then)*) };
    (@arguments $args:tt $unread:tt @ $next:ident $receiver:ident $type:tt $subject:ident $name:ident $($then:tt)*) => {
        $crate::__seqcheck_entry!(@error $subject "list only the kinds of the arguments of `" $name "`, as in `(index, &element)`")
    };

    (@law ($([$($by:tt)?] other)?) $receiver:ident $type:tt $subject:ident $name:ident $with:tt) => {
        $crate::__seqcheck_own!(@declared_law ($([$($by)?] other)?) $type $subject $name $with)
    };
    (@law $args:tt $receiver:ident $type:tt $subject:ident $name:ident $with:tt) => {
        $crate::__seqcheck_entry!(@error $subject "the law `" $name "` can take nothing, or `(other)`")
    };
    (@declared_law ($($by:tt $kind:ident)*) $type:tt $subject:ident $name:ident $with:tt) => {
        $subject.own($crate::native::support::declare_law(::std::stringify!($name), &[$(::std::stringify!($kind)),*]), move |receiver, input| {
            input.answered($crate::__seqcheck_own!(@invoke receiver input $type $name ($($by $kind)*) $with))
        })
    };

    (@call $args:tt $receiver:ident $type:tt $subject:ident $name:ident [] [] $with:tt $meaning:tt) => {
        $subject.own(
            $crate::__seqcheck_own!(@declare $receiver $type $name $args Nothing $meaning),
            move |receiver, input| input.answered($crate::__seqcheck_own!(@invoke receiver input $type $name $args $with)),
        )
    };
    (@call $args:tt $receiver:ident $type:tt $subject:ident $name:ident [Self] [] $with:tt $meaning:tt) => {
        $subject.own(
            $crate::__seqcheck_own!(@declare $receiver $type $name $args Instance $meaning),
            move |receiver, input| input.made($crate::__seqcheck_own!(@invoke receiver input $type $name $args $with)),
        )
    };
    (@call $args:tt $receiver:ident $type:tt $subject:ident $name:ident [iterator] $inner:tt $with:tt $meaning:tt) => {
        $subject.own_iterator(
            $crate::__seqcheck_own!(@declare $receiver $type $name $args Iterator $meaning),
            move |loan, borrower| $crate::__seqcheck_walk!(borrower, borrower.elements(), None, $inner, $type, move || {
                let (receiver, input) = loan.open();
                $crate::__seqcheck_own!(@invoke receiver input $type $name $args $with)
            }),
        )
    };
    (@call $args:tt $receiver:ident $type:tt $subject:ident $name:ident $($rest:tt)*) => {
        $crate::__seqcheck_entry!(@error $subject "`" $name "` can be declared `-> Self` or `-> iterator`; any other \
            result needs no declaration")
    };

    (@invoke $receiver:ident $input:ident [$type:ty, $form:ty] $name:ident ($([$($by:tt)?] $kind:ident)*) [$($with:expr)?]) => {{
        let _arguments = &$input.arguments::<$form>();
        $crate::__seqcheck_own!(@apply [$($with)?] $name $receiver, $receiver;
            $($($by)? $crate::__seqcheck_own!(@real $kind $kind $input _arguments)),*)
    }};
    (@apply [] $name:ident $receiver:expr, $($first:expr),+; $($argument:expr),*) => { $receiver.$name($($argument),*) };
    (@apply [$with:expr] $name:ident $receiver:expr, $($first:expr),+; $($argument:expr),*) => {
        $crate::__seqcheck_apply!($with; $($first),+ $(, $argument)*)
    };
    (@real other $kind:ident $input:ident $arguments:ident) => { $input.other() };
    (@real $any:ident $kind:ident $input:ident $arguments:ident) => { $arguments.$kind() };
    (@plain other $kind:ident $stage:ident $arguments:ident) => { &mut $stage.other };
    (@plain handle $kind:ident $stage:ident $arguments:ident) => { $arguments.index() };
    (@plain $any:ident $kind:ident $stage:ident $arguments:ident) => { $arguments.$kind() };

    (@declare $receiver:ident [$type:ty, $form:ty] $name:ident ($([$($by:tt)?] $kind:ident)*) $binds:ident $meaning:tt) => {
        $crate::native::support::declare::<$form>(
            (::std::stringify!($name), $crate::__seqcheck_own!(@sort $receiver), &[$(::std::stringify!($kind)),*], $crate::native::support::Binds::$binds),
            move |stage, _arguments| $crate::__seqcheck_own!(@result $binds $form, stage,
                $crate::__seqcheck_own!(@mean $receiver stage $meaning $name;
                    $($($by)? $crate::__seqcheck_own!(@plain $kind $kind stage _arguments)),*)),
        )
    };
    (@sort Iterator) => { $crate::native::support::Binds::Iterator };
    (@sort Cursor) => { $crate::native::support::Binds::Cursor };
    (@sort GapCursor) => { $crate::native::support::Binds::Cursor };
    (@sort View) => { $crate::native::support::Binds::View };
    (@sort $collection:ident) => { $crate::native::support::Binds::Instance };
    (@mean Iterator $stage:ident $meaning:tt $name:ident; $($argument:expr),*) => {
        $crate::__seqcheck_own!(@apply $meaning $name $stage.items, &mut $stage.items; $($argument),*)
    };
    (@mean GapCursor $($rest:tt)*) => { $crate::__seqcheck_own!(@mean Cursor $($rest)*) };
    (@mean Cursor $stage:ident $meaning:tt $name:ident; $($argument:expr),*) => {
        $crate::__seqcheck_own!(@apply $meaning $name (*$stage.items), &mut *$stage.items, &mut $stage.position; $($argument),*)
    };
    (@mean $other:ident $stage:ident $meaning:tt $name:ident; $($argument:expr),*) => {
        $crate::__seqcheck_own!(@apply $meaning $name (*$stage.items), &mut *$stage.items; $($argument),*)
    };
    (@result Nothing $form:ty, $stage:ident, $result:expr) => { $crate::native::support::answer($result) };
    (@result Instance $form:ty, $stage:ident, $result:expr) => {{
        $stage.made = $crate::native::support::instance::<$form>($result);
        $crate::native::support::answer(())
    }};
    (@result Iterator $form:ty, $stage:ident, $result:expr) => {{
        $stage.made = $crate::native::support::iterator::<$form>($result);
        $crate::native::support::answer(())
    }};
}
