//! Turns one row of a table into a closure that calls the method.

/// Adds one row's method to a subject or to a cursor's methods.
#[doc(hidden)]
#[macro_export]
macro_rules! __seqcheck_method {
    ($call:ident $convert:ident $args:tt $subject:ident $type:tt $name:ident $with:tt) => {
        $subject.method($crate::native::support::RustCall::$call, move |receiver, input| {
            input.$convert($crate::__seqcheck_invoke!(receiver input $name $args $with))
        })
    };
    (@default [$default:expr] $call:ident $convert:ident $args:tt $subject:ident $type:tt $name:ident []) => {
        $crate::__seqcheck_method!($call $convert $args $subject $type $name [$default])
    };
    (@default $default:tt $($rest:tt)*) => { $crate::__seqcheck_method!($($rest)*) };
    (@plain $call:ident $calls:tt $subject:ident $type:tt $name:ident $with:tt) => {
        $crate::__seqcheck_row!($name [@] $calls $subject $type $name $with).plain($crate::native::support::RustCall::$call)
    };
    (@lent $call:ident $read:ident $subject:ident $type:tt $name:ident $with:tt) => {
        $subject.method($crate::native::support::RustCall::$call, move |receiver, input| {
            #[allow(unused_imports)]
            use $crate::native::support::OnlyRead as _;
            input.lent($crate::__seqcheck_invoke!(receiver input $name () $with)).$read(input)
        })
    };
    (@source $call:ident ($($first:ident)?) $subject:ident $type:tt $name:ident []) => {{
        let items = $crate::native::support::ItemsType::open();
        $subject.method($crate::native::support::RustCall::$call, move |receiver, input| {
            input.stored($crate::__seqcheck_method!(@settle items receiver.$name($(input.$first(),)? input.items(items))))
        }).lacking($crate::native::support::RustCall::$call, items.lacks())
    }};
    (@source $call:ident ($($first:ident)?) $($rest:tt)*) => {
        $crate::__seqcheck_method!($call stored ($([] $first)? [] source) $($rest)*)
    };
    (@settle $items:ident $call:expr $(, $function:ident)?) => {
        ($call, {
            #[allow(unused_imports)]
            use $crate::native::support::Settled as _;
            $($items.passed_to($function).prefer_source(); $items.prefer_vec();)?
            $items.prefer_source();
            $items.prefer_any_hint();
        }).0
    };
    (@consuming $call:ident $convert:ident $subject:ident $type:tt $name:ident $with:tt) => {
        $subject.method($crate::native::support::RustCall::$call, move |receiver, input| {
            let collection = input.take(receiver);
            input.$convert($crate::__seqcheck_invoke!(collection input $name () $with))
        })
    };
    (@contents $subject:ident $type:tt $name:ident $with:tt) => {
        $subject.readable_by(move |receiver, input| input.listed($crate::__seqcheck_invoke!(receiver input $name () $with)))
    };
    (@noop $label:ident $args:tt $subject:ident $type:tt $name:ident $with:tt) => {
        $subject.labelled($crate::native::support::RustCall::Noop, ::std::stringify!($label), move |receiver, input| {
            input.ignored($crate::__seqcheck_invoke!(receiver input $label $args $with))
        })
    };
    (@new $add:ident($call:ident $(, $label:ident)?) $arg:ident $subject:ident [$type:ty, $form:ty] $name:ident []) => {
        $crate::__seqcheck_method!(@new $add($call $(, $label)?) $arg $subject [$type, $form] $name [<$type>::$name])
    };
    (@new $add:ident($call:ident $(, $label:ident)?) $arg:ident $subject:ident $type:tt $name:ident [@ $($probe:tt)*]) => {
        $subject.$add($crate::native::support::RustCall::$call, $(::std::stringify!($label),)? move |_, input| {
            input.made($crate::__seqcheck_probe!(@found $($probe)* $name $crate::native::support::NoReceiver, (input.$arg(),)))
        })
    };
    (@new $add:ident($call:ident $(, $label:ident)?) $arg:ident $subject:ident $type:tt $name:ident [$with:expr]) => {
        $subject.$add($crate::native::support::RustCall::$call, $(::std::stringify!($label),)? move |_, input| {
            input.made($crate::native::support::apply1(input.$arg(), $with))
        })
    };
    (@iterator $call:ident $args:tt $calls:tt $subject:ident $type:tt $name:ident $with:tt) => {
        $subject.borrower($crate::native::support::RustCall::$call, move |loan, borrower| {
            $crate::__seqcheck_walk!(borrower, borrower.elements(), None, $calls, $type, move || {
                let (sequence, input) = loan.open();
                input.returned($crate::__seqcheck_invoke!(sequence input $name $args $with)).$name()
            })
        })
    };
    (@steered $table:ident $sort:ident $call:ident { $($inner:tt)* } $subject:ident $type:tt $name:ident $with:tt) => {
        $subject.borrower($crate::native::support::RustCall::$call, move |loan, borrower| {
            let make = move || {
                let (sequence, _input) = loan.open();
                $crate::__seqcheck_invoke!(sequence _input $name () $with)
            };
            let methods = borrower.methods_of(&$crate::native::support::Probe::of_result(&make));
            let methods = $crate::__seqcheck_entries!($table $type methods; $($inner)*);
            borrower.steer($crate::native::support::Binds::$sort, make, methods)
        })
    };
}

/// Calls the method of that name, the closure that stands for it, or after `@` whatever `..` has found.
#[doc(hidden)]
#[macro_export]
macro_rules! __seqcheck_invoke {
    ($receiver:ident $input:ident $name:ident ($([$($by:tt)?] $arg:ident)*) []) => {
        $receiver.$name($($($by)? $input.$arg()),*)
    };
    ($receiver:ident $input:ident $name:ident ([&] $arg:ident) [@ $found:ident $($probe:tt)*]) => {
        match ($crate::native::support::Sought::open(), &mut ::std::option::Option::Some($input.$arg())) {
            (sought, slot) => ($crate::__seqcheck_probe!(@found $found $($probe)* $name $receiver, (sought.pass($found, slot),)), {
                #[allow(unused_imports)]
                use $crate::native::support::TakenByValue as _;
                sought.prefer_reference();
            }).0
        }
    };
    ($receiver:ident $input:ident $name:ident ($([$($by:tt)?] $arg:ident)*) [@ $($probe:tt)*]) => {
        $crate::__seqcheck_probe!(@found $($probe)* $name $receiver, ($($($by)? $input.$arg(),)*))
    };
    ($receiver:ident $input:ident $name:ident ($([$($by:tt)?] $arg:ident)*) [$with:expr]) => {
        $crate::__seqcheck_apply!($with; $receiver $(, $($by)? $input.$arg())*)
    };
}

/// Calls a closure so that its parameters' types are inferred.
#[doc(hidden)]
#[macro_export]
macro_rules! __seqcheck_apply {
    ($f:expr; $a:expr) => {
        $crate::native::support::apply1($a, $f)
    };
    ($f:expr; $a:expr, $b:expr) => {
        $crate::native::support::apply2($a, $b, $f)
    };
    ($f:expr; $a:expr, $b:expr, $c:expr) => {
        $crate::native::support::apply3($a, $b, $c, $f)
    };
    ($f:expr; $a:expr, $b:expr, $c:expr, $d:expr) => {
        $crate::native::support::apply4($a, $b, $c, $d, $f)
    };
    ($f:expr; $a:expr, $b:expr, $c:expr, $d:expr, $e:expr) => {
        $crate::native::support::apply5($a, $b, $c, $d, $e, $f)
    };
    ($f:expr; $($all:expr),*) => {
        ::std::compile_error!("a call of your own can have at most four arguments, or on a cursor three")
    };
}

/// Hands a borrower the recipe for an iterator, with the optional traits that its type has.
#[doc(hidden)]
#[macro_export]
macro_rules! __seqcheck_walk {
    (@abilities $probe:ident) => {{
        #[allow(unused_imports)]
        use $crate::native::support::{
            HasBack as _, HasClone as _, HasDebug as _, HasFused as _, HasLen as _, HasOrder as _, HasRposition as _,
            HasWrites as _, LacksBack as _, LacksClone as _, LacksDebug as _, LacksFused as _, LacksLen as _,
            LacksOrder as _, LacksRposition as _, LacksWrites as _,
        };
        $crate::native::support::Abilities {
            back: $probe.probe_back(),
            len: $probe.probe_len(),
            rposition: $probe.probe_rposition(),
            ordered: $probe.probe_ordered(),
            increment: $probe.probe_increment(),
            clone: $probe.probe_clone(),
            debug: $probe.probe_debug(),
            fused: $probe.probe_fused(),
        }
    }};
    ($borrower:ident, $form:expr, $expected:expr, [$({ $($inner:tt)* })?], $type:tt, $make:expr) => {{
        let (form, make) = ($form, $make);
        let probe = &$crate::native::support::Probe::of_result(&make);
        let methods = $borrower.methods_of(probe);
        $(let methods = $crate::__seqcheck_entries!(Iterator $type methods; $($inner)*);)?
        $borrower.walk(form, make, $crate::__seqcheck_walk!(@abilities probe), methods, $expected)
    }};
}
