//! Reads a description's entries, and hands each to the table for its receiver.

/// `$receiver` is a kind of collection, or `Iterator`, `Cursor`, `GapCursor` or `View`. `$type` is the collection's
/// type and form.
#[doc(hidden)]
#[macro_export]
macro_rules! __seqcheck_entries {
    ($receiver:ident $type:tt $subject:ident;
     $($name:ident $($label:ident)?
       $(($($args:tt)*))? $(-> $result:ident)? $({ $($inner:tt)* })? $(= $with:expr)? $(=> $meaning:expr)?),*
     $(,)?) => {{
        let subject = $subject;
        $(let subject = $crate::__seqcheck_entry!($receiver $type subject
            ($name [$($label)?] [$(($($args)*))?] [$($result)?] [$({ $($inner)* })?] [$($with)?] [$($meaning)?]));)*
        subject
    }};
    ($receiver:ident $type:tt $subject:ident;
     $($name:ident $($label:ident)?
       $(($($args:tt)*))? $(-> $result:ident)? $({ $($inner:tt)* })? $(= $with:expr)? $(=> $meaning:expr)?,)*
     ..
     $(, $l_name:ident $($l_label:ident)?
       $(($($l_args:tt)*))? $(-> $l_result:ident)? $({ $($l_inner:tt)* })? $(= $l_with:expr)? $(=> $l_meaning:expr)?)*
     $(,)?) => {
        $crate::__seqcheck_entries!(@find $receiver $type $subject
            $(($name [$($label)?] [$(($($args)*))?] [$($result)?] [$({ $($inner)* })?] [$($with)?] [$($meaning)?]))*
            $(($l_name [$($l_label)?] [$(($($l_args)*))?] [$($l_result)?] [$({ $($l_inner)* })?] [$($l_with)?] [$($l_meaning)?]))*)
    };
    (@find $receiver:ident $type:tt $subject:ident $(($name:ident [$($label:ident)?] $($rest:tt)*))*) => {{
        // A method that an entry names is not looked for, since its signature may not fit.
        #[allow(unused_macros, unused_macro_rules)]
        macro_rules! __seqcheck_if_named {
            $((entry $name [$($label)?] $yes:tt $no:tt) => { $yes };
            $((method $label $yes:tt $no:tt) => { $yes };)?)*
            (entry $other:ident $its_label:tt $yes:tt $no:tt) => { $no };
            (method $other:ident $yes:tt $no:tt) => { $no };
        }
        let subject = $subject;
        let subject = $crate::__seqcheck_find_all!($receiver $type subject);
        $(let subject = $crate::__seqcheck_entry!($receiver $type subject ($name [$($label)?] $($rest)*));)*
        subject
    }};
}

/// An entry is `(name [label] [(arguments)] [result] [{ inner entries }] [closure] [meaning])`.
#[doc(hidden)]
#[macro_export]
macro_rules! __seqcheck_entry {
    // A lone iterator's entries are read twice: for its own calls, and for its options.
    (LoneOptions $type:tt $subject:ident (fn $($rest:tt)*)) => { $subject };
    (LoneOptions $type:tt $subject:ident (unordered [] [] [] [] [] [])) => { $subject.with($crate::native::support::Trait::Unordered) };
    (LoneOptions $type:tt $subject:ident (unmirrored [] [] [] [] [] [])) => { $subject.unmirrored() };
    (LoneOptions $type:tt $subject:ident (fused [] [] [] [] [] [])) => { $subject.fused() };
    (LoneOptions $type:tt $subject:ident (panic_safe [] [] [] [] [] [])) => { $subject.panic_safe() };
    (LoneOptions $type:tt $subject:ident ($name:ident $($rest:tt)*)) => {
        $crate::__seqcheck_entry!(@error $subject "`" $name "` is no option of an iterator; they are `by = |item| ...`, \
            which comes first, `unordered`, `unmirrored`, `fused`, `panic_safe`, and calls of your own after `fn`")
    };
    (LoneCalls $type:tt $subject:ident (fn $($rest:tt)*)) => { $crate::__seqcheck_entry!(Iterator $type $subject (fn $($rest)*)) };
    (LoneCalls $type:tt $subject:ident $option:tt) => { $subject };

    ($receiver:ident $type:tt $subject:ident (fn [$name:ident] [($($args:tt)*)] $($rest:tt)*)) => {
        $crate::__seqcheck_own!(@arguments () [$($args)*] @call $receiver $type $subject $name $($rest)*)
    };
    ($receiver:ident $type:tt $subject:ident (invariant $($rest:tt)*)) => {
        $crate::__seqcheck_entry!($receiver $type $subject (law $($rest)*))
    };
    ($receiver:ident $type:tt $subject:ident (law [$name:ident] [$(($($args:tt)*))?] [] [] $with:tt [])) => {
        $crate::__seqcheck_own!(@arguments () [$($($args)*)?] @law $receiver $type $subject $name $with)
    };
    ($receiver:ident $type:tt $subject:ident (without [$name:ident] [] [] [] [] [])) => {
        $subject.without(::std::stringify!($name))
    };

    (Sequence $type:tt $subject:ident ($name:ident $label:tt [] [] $inner:tt [$with:expr] [])) => {{
        let subject = $subject.within_closure(true);
        $crate::__seqcheck_row!($name $label $inner subject $type $name [$with]).within_closure(false)
    }};
    (Sequence $type:tt $subject:ident ($name:ident $label:tt [] [] $inner:tt $with:tt [])) => {
        $crate::__seqcheck_row!($name $label $inner $subject $type $name $with)
    };
    (Iterator $type:tt $subject:ident ($name:ident [] [] [] [] $with:tt [])) => {
        $crate::__seqcheck_iterator_row!($name $subject $type $name $with)
    };
    (Cursor $type:tt $subject:ident ($name:ident [] [] [] [] $with:tt [])) => {
        $crate::__seqcheck_cursor_row!($name $subject $type $name $with)
    };
    (GapCursor $type:tt $subject:ident ($name:ident [] [] [] [] $with:tt [])) => {
        $crate::__seqcheck_cursor_row!($name $subject $type $name $with)
    };
    (View $type:tt $subject:ident ($name:ident [] [] [] [] $with:tt [])) => {
        $crate::__seqcheck_view_row!($name $subject $type $name $with)
    };
    ($kind:ident $type:tt $subject:ident ($name:ident $label:tt [] [] $inner:tt [$with:expr] [])) => {{
        let subject = $subject.within_closure(true);
        $crate::__seqcheck_keyed_row!($kind $name $label $inner subject $type $name [$with]).within_closure(false)
    }};
    ($kind:ident $type:tt $subject:ident ($name:ident $label:tt [] [] $inner:tt $with:tt [])) => {
        $crate::__seqcheck_keyed_row!($kind $name $label $inner $subject $type $name $with)
    };

    ($receiver:ident $type:tt $subject:ident ($name:ident $($rest:tt)*)) => {
        $crate::__seqcheck_entry!(@error $subject "cannot read the entry `" $name "`; a call of your own is written \
            `fn name(index, element) = |c, i, x| ... => |vec, i, x| ...`, and a law `law name = |c| ...`")
    };
    (@error $subject:ident $before:literal $name:ident $after:literal) => {{
        ::std::compile_error!(::std::concat!($before, ::std::stringify!($name), $after));
        $subject
    }};
}
