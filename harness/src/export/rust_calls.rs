//! One step as a Rust expression.

use seqcheck_model::rust::{Kind, RustCall as C};
use seqcheck_model::syntax::Names;
use seqcheck_model::{Elem, Handle, InjectionKind, Modifier, Param, Profile, ROOT, Step, Trace, Value, listed_value};

use super::rust_keyed;

/// In a template, `$` is the receiver, `NAME` the call's name, and `#` the arguments that have no mark of their own.
/// `@` is the element and `PROBE` its value. `WORD` is the operator or label that the call's word stands for. `SEE`
/// reads the element that a closure was given, `TAKE` reads an item that the call hands out, and `.WRITE` follows such
/// an item in an `Option`.
#[rustfmt::skip]
fn template(call: C, increments: bool) -> &'static str {
    match call {
        C::Contents => "$.iter().map(|element| value(element)).take(1 << 22).collect::<Vec<i32>>()",
        C::AsSlices => "[$.as_slices().0, $.as_slices().1].concat()",
        C::MakeContiguous | C::AsMutSlice if increments => "$.NAME().iter_mut().map(inc).collect::<Vec<i32>>()",
        C::AsRef => "AsRef::<[_]>::as_ref(&$)",
        C::AsMut => "AsMut::<[_]>::as_mut(&mut $).iter_mut().map(|item| TAKE).collect::<Vec<i32>>()",
        C::AsMutSlices => "{ let (front, back) = $.NAME(); front.iter_mut().chain(back).map(|item| TAKE).collect::<Vec<i32>>() }",
        C::Debug => "&$",
        C::Contains | C::BinarySearch => "$.NAME(&@)",
        C::ExtendFromSlice | C::CloneFrom => "$.NAME(&#)",
        C::PartitionPoint => "$.NAME(|item| SEE(item) < PROBE)",
        C::Index => "&$[#]",
        C::IndexMut => "std::mem::replace(&mut $[#], @)",
        C::GetMut | C::FrontMut | C::BackMut | C::FirstMut | C::LastMut => "$.NAME(#).map(|place| std::mem::replace(place, @))",
        C::ResizeWith => "{ let mut next: i32 = PROBE; $.NAME(#, || { let item = ELEMENT(next); SEE(&item); next = next.checked_add(1).unwrap_or(0); item }) }",
        C::RetainMut | C::PopIf | C::PopBackIf | C::PopFrontIf if increments => "$.NAME(|item| { SEE(item); inc(item) WORD })",
        C::Retain | C::RetainMut | C::PopIf | C::PopBackIf | C::PopFrontIf => "$.NAME(|item| SEE(item) WORD)",
        C::ExtractIf if increments => "$.NAME(#, |item| { SEE(item); inc(item) WORD })",
        C::ExtractIf => "$.NAME(#, |item| SEE(item) WORD)",
        C::ExtractAllIf if increments => "$.extract_if(|item| { SEE(item); inc(item) WORD })",
        C::ExtractAllIf => "$.extract_if(|item| SEE(item) WORD)",
        C::DrainFilter => "$.drain_filter(|item| SEE(item) WORD).take(#).collect::<Vec<_>>()",
        C::DrainAll => "$.drain()",
        C::DedupBy if increments => "$.NAME(|a, b| SEE(a) WORD == value(b) WORD && { inc(a); true })",
        C::DedupBy => "$.NAME(|a, b| SEE(a) WORD == value(b) WORD)",
        C::DedupByKey | C::SortByKey | C::IsSortedByKey => "$.NAME(|item| SEE(&item) WORD)",
        C::MinByKey | C::MaxByKey => "$.NAME(|item| SEE(item) WORD).WRITE",
        C::SortBy => "$.NAME(|a, b| (SEE(a) WORD).cmp(&(value(b) WORD)))",
        C::MinBy | C::MaxBy => "$.NAME(|a, b| (SEE(a) WORD).cmp(&(value(b) WORD))).WRITE",
        C::IsSortedBy => "$.NAME(|a, b| SEE(a) WORD <= value(b) WORD)",
        C::Append | C::Prepend => "$.NAME(&mut #)",
        C::SpliceBefore | C::SpliceAfter => "$.NAME(std::mem::replace(&mut #, Subject::new()))",
        C::Eq => "$ == #",
        C::Cmp => "Ord::cmp(&$, &#) as i32",
        C::PartialCmp => "PartialOrd::partial_cmp(&$, &#).map(|order| order as i32)",
        C::Hash => "{ use std::hash::{Hash, Hasher}; struct Calls(Vec<Vec<u8>>); impl Hasher for Calls { fn finish(&self) -> u64 { 0 } fn write(&mut self, bytes: &[u8]) { self.0.push(bytes.to_vec()) } } let mut calls = [Calls(Vec::new()), Calls(Vec::new())]; $.hash(&mut calls[0]); #.hash(&mut calls[1]); calls[0].0 == calls[1].0 }",
        C::Noop => "$.WORD()",
        C::New | C::Default | C::WithCapacity | C::FromIter => "Subject::NAME(#)",
        C::From => "Subject::WORD(#)",
        C::FromSlice => "Subject::try_from(&#[..]).ok().unwrap()",
        C::Drop => "drop(std::mem::replace(&mut $, Subject::new()))",
        C::IntoIter | C::IntoVec | C::IntoBoxedSlice => "std::mem::replace(&mut $, Subject::new()).NAME()",
        C::IterDebug => "drop(format!(\"{:?}\", $))",
        C::IterDrop => "drop($)",
        C::Forget | C::ForgetCursor => "std::mem::forget($)",
        C::Next | C::NextBack | C::Nth | C::NthBack | C::IterLast | C::Min | C::Max => "$.NAME(#).WRITE",
        C::Current | C::PeekNext | C::PeekPrev | C::GapNext | C::GapPrev | C::FrontByCursor | C::BackByCursor => "$.NAME().WRITE",
        C::Walk => "std::iter::from_fn(|| $.next().WRITE).take(1 << 22).collect::<Vec<_>>()",
        C::WalkBack => "std::iter::from_fn(|| $.next_back().WRITE).take(1 << 22).collect::<Vec<_>>()",
        C::Fold | C::Rfold => "$.NAME(Vec::new(), |mut all, item| { all.push(TAKE); all })",
        C::ForEach => "{ let mut all = Vec::new(); $.for_each(|item| all.push(TAKE)); all }",
        C::Reduce => "{ let mut all = Vec::new(); let last = $.reduce(|so_far, item| { all.push(SEE(&so_far)); item }); all.extend(last.map(|item| value(&item))); all }",
        C::Collect => "$.collect::<Vec<_>>()",
        C::Sum | C::Product => "{ struct All<T>(Vec<T>); impl<T> std::iter::TRAIT<T> for All<T> { fn NAME<I: Iterator<Item = T>>(items: I) -> Self { All(items.collect()) } } $.NAME::<All<_>>().0 }",
        C::Partition => "{ fn parts<T>(items: impl Iterator<Item = T>, test: impl FnMut(&T) -> bool) -> Vec<T> { let (mut picked, others): (Vec<T>, Vec<T>) = items.partition(test); picked.extend(others); picked } parts($, |item| SEE(item) WORD) }",
        C::Find | C::Rfind => "$.NAME(|item| SEE(item) WORD PROBE).WRITE",
        C::FindMap => "$.NAME(|item| (SEE(&item) WORD PROBE).then_some(item)).WRITE",
        _ if call.searches() => "$.NAME(|item| SEE(&item) WORD PROBE)",
        C::IterCmp => "{ let first: Vec<_> = std::iter::from_fn(|| $.next()).take(#).collect(); $.cmp(first) as i32 }",
        C::IterPartialCmp => "{ let first: Vec<_> = std::iter::from_fn(|| $.next()).take(#).collect(); $.partial_cmp(first).map(|order| order as i32) }",
        _ if call.compares_iterators() => "{ let first: Vec<_> = std::iter::from_fn(|| $.next()).take(#).collect(); $.NAME(first) }",
        _ => "$.NAME(#)",
    }
}

const STABLE_SORT: &str = "{ let ids = |all: &Subject| all.iter().map(|item| (item.value, item.serial)).collect::<Vec<_>>(); \
                           let mut stable = ids(&$); stable.sort_by_key(|id| id.0); $.sort(); ids(&$) == stable }";

/// What follows an element's value, to apply a predicate or a key to it.
fn operator(word: &str) -> &str {
    match word {
        "even" => "% 2 == 0",
        "odd" => "% 2 == 1",
        "equal_to" => "==",
        "other_than" => "!=",
        "half" => "/ 2",
        "mod_3" => "% 3",
        label => label,
    }
}

/// The size hint of a step's source with `n` items left, unless a `Vec` will do for the source.
fn size_hint(step: &Step, is_counted: bool) -> Option<String> {
    let exact = |count: String| format!("({count}, Some({count}))");
    Some(match (step.injection.map(|injection| (injection.kind, injection.at)), step.args.modifier) {
        (Some((InjectionKind::HintOver, by)), _) => exact(format!("n + {by}")),
        (Some((InjectionKind::HintUnder, by)), _) => exact(format!("n.saturating_sub({by})")),
        (_, Some(Modifier::AtMost)) => "(0, Some(n))".to_owned(),
        (_, Some(Modifier::Loose)) => "(n / 2, Some(2 * n + 1))".to_owned(),
        (_, Some(Modifier::HugeBound)) => "(0, Some(usize::MAX))".to_owned(),
        (_, Some(_)) => "(0, None)".to_owned(),
        (_, None) => return is_counted.then(|| exact("n".to_owned())),
    })
}

/// Spells the steps of one trace, in order.
pub(super) struct Speller<'t> {
    trace: &'t Trace,
    /// Elements are the test's own `Tracked`, and not `i32`.
    is_tracked: bool,
    names: Names,
    /// The iterators whose items are written to.
    writers: Vec<Handle>,
}

impl<'t> Speller<'t> {
    pub fn new(trace: &'t Trace, is_tracked: bool) -> Self {
        Speller { trace, is_tracked, names: Names::default(), writers: Vec::new() }
    }

    pub fn name(&self, handle: Handle) -> &str {
        if handle == ROOT { "subject" } else { self.names.of(handle) }
    }

    /// Names the handle that the step makes, if it makes one.
    pub fn bind(&mut self, step: &Step) -> Option<String> {
        self.writers.retain(|&writer| writer != step.bind);
        let writes = step.args.increments() && matches!(C::of(step.call), Some(C::IterMut | C::RangeMut));
        self.writers.extend(writes.then_some(step.bind));
        self.names.bind(step).map(str::to_owned)
    }

    pub fn kind(&self) -> Kind {
        if let Profile::Rust(profile) = &self.trace.profile { profile.kind } else { Kind::Sequence }
    }

    fn template(&self, call: C, increments: bool) -> &'static str {
        let keyed = rust_keyed::template(call, self.kind(), increments).filter(|_| self.kind() != Kind::Sequence);
        keyed.unwrap_or_else(|| template(call, increments))
    }

    /// A list of keys, with the values that go with them if there are any.
    pub fn items(&self, keys: String) -> String {
        if !matches!(self.kind(), Kind::Map | Kind::PriorityQueue) {
            return keys;
        }
        let limit = self.trace.profile.mapped_values();
        let (first, wrap) = (listed_value(0, limit), limit.map_or(String::new(), |limit| format!(" % {limit}")));
        format!("{keys}.into_iter().zip(({first}..).map(|mapped| {}))", self.element(&format!("mapped{wrap}")))
    }

    fn injects(&self, kind: InjectionKind) -> bool {
        self.trace.lines.iter().any(|line| line.step.injection.is_some_and(|injection| injection.kind == kind))
    }

    fn element(&self, value: &str) -> String {
        match (self.is_tracked, value.contains(' ')) {
            (true, _) => format!("Tracked::from({value})"),
            // A sum may come after a `&`.
            (false, true) => format!("({value})"),
            (false, false) => value.to_owned(),
        }
    }

    pub fn vector(&self, elements: &[Elem]) -> String {
        let values: Vec<i32> = elements.iter().flatten().copied().collect();
        let vector = match values[..] {
            [first, _, _, _, .., last] if values.windows(2).all(|pair| pair[0].checked_add(1) == Some(pair[1])) => {
                format!("Vec::from_iter({first}..={last})")
            }
            [first, _, _, _, _, ..] if values.iter().all(|&value| value == first) => {
                format!("vec![{first}; {}]", values.len())
            }
            [] => "Vec::<i32>::new()".to_owned(),
            _ => format!("vec!{values:?}"),
        };
        if self.is_tracked { format!("tracked({vector})") } else { vector }
    }

    fn list(&self, step: &Step) -> String {
        let vector = self.vector(&step.args.values);
        let hint =
            size_hint(step, self.injects(InjectionKind::SourcePanics)).filter(|_| step.call.takes(Param::SOURCE));
        let Some(hint) = hint else { return vector };
        let lies = step.injection.is_some_and(|injection| injection.kind.is_lie());
        let is_unfused = step.args.modifier == Some(Modifier::Unfused) && !lies;
        let late = if is_unfused { format!("Some({})", self.element("0")) } else { "None".to_owned() };
        format!("source({vector}, |n| {hint}, {late})")
    }

    pub fn expression(&self, step: &Step, call: C) -> String {
        let (args, writes) = (&step.args, step.args.increments() || self.writers.contains(&step.on));
        let template = match args.modifier {
            Some(Modifier::Stable) if self.is_tracked => STABLE_SORT.to_owned(),
            Some(Modifier::Measured) if call.judged_as() == C::Reserve => "{ $.NAME(#); $.capacity() }".to_owned(),
            Some(Modifier::Measured) if call.judged_as() == C::TryReserve => {
                "$.NAME(#).map(|_| $.capacity())".to_owned()
            }
            Some(Modifier::Logged) => format!("logged(|| {})", self.template(call, false)),
            _ => self.template(call, args.increments()).to_owned(),
        };
        let (mut probe, mut word, mut printed) = (String::new(), "", Vec::new());
        let mut mapped = String::new();
        for (place, (param, value)) in step.arguments().enumerate() {
            let rising = |cast: &str| if step.rises(place) { format!(" + round{cast}") } else { String::new() };
            match value {
                Value::Element(_) if param == Param::Mapped => mapped = self.element(&value.to_string()),
                Value::Range(..) if param == Param::KeyRange => {
                    let bounds = format!("{:?}", args.bounds());
                    let keys = format!("(ends.0.map(|end| {0}), ends.1.map(|end| {0}))", self.element("end"));
                    printed.push(format!(
                        "{{ use std::ops::Bound::{{self, *}}; let ends: (Bound<i32>, Bound<i32>) = {bounds}; {keys} }}"
                    ));
                }
                Value::Element(_) => {
                    probe = format!("{value}{}", rising(" as i32"));
                    printed
                        .extend((!template.contains('@') && !template.contains("PROBE")).then(|| self.element(&probe)));
                }
                Value::List(keys) if param == Param::Keys => printed.push(self.vector(&keys)),
                Value::List(_) => printed.push(self.items(self.list(step))),
                Value::Handle(other) => printed.push(self.name(other).to_owned()),
                Value::Word(choice) => word = operator(self.trace.profile.words(step.call)[usize::from(choice)]),
                Value::Range(form, _) if form.excludes_start() => {
                    printed.push(format!("{{ use std::ops::Bound::*; {:?} }}", args.bounds()));
                }
                Value::Number(_) | Value::Range(..) => printed.push(format!("{value}{}", rising(""))),
                Value::Hook(_) | Value::Modifier(_) | Value::Draw(_) => {}
            }
        }
        let is_watched = args.modifier == Some(Modifier::Logged) || self.injects(InjectionKind::ClosurePanics);
        let fillings = [
            ("TAKE", if writes { "{ SEE(item); inc(item) }" } else { "SEE(&item)" }),
            (".WRITE", if writes { ".map(inc)" } else { "" }),
            ("SEE", if is_watched { "seen" } else { "value" }),
            ("TRAIT", if call == C::Sum { "Sum" } else { "Product" }),
            ("ELEMENT", if self.is_tracked { "Tracked::from" } else { "i32::from" }),
            ("NAME", call.spec().name),
            ("MAPPED", &mapped),
            ("PROBE", &probe),
            ("@", &self.element(&probe)),
            ("$", self.name(step.on)),
            ("#", &printed.join(", ")),
            // Last, since a label is the user's own text.
            ("WORD", word),
        ];
        fillings.into_iter().fold(template, |text, (mark, filling)| text.replace(mark, filling))
    }
}
