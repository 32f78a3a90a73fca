//! Calls that a subject adds to the contract's. Each is judged by what its author says that it does to a plain `Vec`.

mod judge;

use std::hash::{Hash, Hasher};
use std::sync::Arc;

use super::profile::is_method_name;
use super::{RustCall, RustProfile};
use crate::vocabulary::{Args, Binds, Call, Effect, Extras, InjectionKind, Origin, Outcome, Param, Shape, kind_of};

/// An element, with its value if it is a key.
pub type Row = (i32, i32);

/// What a meaning is given, and changes.
#[derive(Clone, Default, PartialEq)]
pub struct Scene {
    /// What the receiver holds. For an iterator, what has left by its front comes first.
    pub rows: Vec<Row>,
    /// Where a cursor or an iterator stands among the rows.
    pub position: usize,
    /// What the other instance holds.
    pub other: Vec<Row>,
    /// What the new instance or iterator holds.
    pub made: Vec<Row>,
    /// Where elements stand for the items of a lone iterator: the text of each.
    pub texts: Option<Arc<[Box<str>]>>,
}

pub type Meaning = Arc<dyn Fn(&mut Scene, &Args) -> Outcome + Send + Sync>;

/// One call, as its author declared it.
#[derive(Clone)]
pub struct OwnCall {
    pub name: String,
    /// The sort of handle that has it.
    pub receiver: Binds,
    pub params: Vec<Param>,
    pub binds: Binds,
    pub is_law: bool,
    /// `None` for a law, and for a call that is known only from a trace.
    pub meaning: Option<Meaning>,
    /// Of the iterator that it makes.
    pub fused: bool,
    pub exact: bool,
}

// A meaning cannot change itself, so a panic leaves none broken. `Script`, which holds them, has to stay unwind-safe.
impl std::panic::UnwindSafe for OwnCall {}
impl std::panic::RefUnwindSafe for OwnCall {}

#[derive(Clone, Default)]
pub(crate) struct OwnCalls {
    pub calls: Vec<Call>,
    pub laws: Vec<Call>,
    declared: Vec<OwnCall>,
}

/// Each sort of receiver, with the owner of its calls and their prefix in a profile.
const RECEIVERS: [(Binds, &str, &str); 4] = [
    (Binds::Instance, "Own", ""),
    (Binds::Iterator, "OwnIter", "it."),
    (Binds::Cursor, "OwnCursor", "cursor."),
    (Binds::View, "OwnView", "view."),
];

const RESULTS: [(Binds, &str); 3] =
    [(Binds::Nothing, ""), (Binds::Instance, "->Self"), (Binds::Iterator, "->iterator")];

/// The kinds of argument, by the words that declare them.
const ARGUMENTS: [(Param, &str); 13] = [
    (Param::Index, "index"),
    (Param::Position, "position"),
    (Param::Count, "count"),
    (Param::U32, "u32"),
    (Param::U64, "u64"),
    (Param::Range, "range"),
    (Param::Value, "element"),
    (Param::Values, "elements"),
    (Param::Other, "other"),
    (Param::Key, "key"),
    (Param::Mapped, "value"),
    (Param::KeyRange, "keys"),
    (Param::Ticket, "handle"),
];

/// One of them is chosen by one byte of a fuzz input.
const MOST_CALLS: usize = 255;

/// Whether any call, the contract's or not, goes to a collection.
pub(crate) fn is_on_collection(call: Call) -> bool {
    RustCall::of(call).map_or_else(|| receiver(call) == Binds::Instance, RustCall::is_on_collection)
}

pub(crate) fn receiver(call: Call) -> Binds {
    RECEIVERS.iter().find(|(_, owner, _)| *owner == call.spec().owner).map_or(Binds::Instance, |(sort, ..)| *sort)
}

pub(super) fn injections(profile: &RustProfile, call: Call) -> Extras {
    use InjectionKind::*;
    // A panic would leave two collections uncertain.
    let is_open = receiver(call) == Binds::Instance && !call.takes(Param::Other) && !profile.own.laws.contains(&call);
    Extras::injecting(&[ClonePanics, DropPanics, CmpPanics]).only_if(is_open)
}

impl OwnCall {
    /// A call that makes no handle, and has no meaning yet. An error says what is wrong with the declaration.
    pub fn new(name: &str, receiver: Binds, arguments: &[&str]) -> Result<OwnCall, String> {
        let mut params: Vec<Param> = Vec::new();
        for word in arguments {
            let Some(&(param, _)) = ARGUMENTS.iter().find(|(_, known)| known == word) else {
                let kinds = ARGUMENTS.map(|(_, word)| word).join(", ");
                return Err(format!("`{word}` is no kind of argument of `{name}`; the kinds are {kinds}"));
            };
            let is_further = param.shape() == Shape::Element && params.iter().any(|it| it.shape() == Shape::Element);
            params.push(if is_further { Param::Mapped } else { param });
        }
        let times = |param: Param| params.iter().filter(|&&known| known == param).count();
        if params.iter().map(|param| param.numbers()).sum::<usize>() > 2
            || times(Param::Values).max(times(Param::Other)) > 1
        {
            return Err(format!(
                "`{name}` has too many arguments: there is room for one element, one list, one other instance, and a \
                 range or two more numbers or elements"
            ));
        } else if times(Param::Other) > 0 && matches!(receiver, Binds::Iterator | Binds::View) {
            return Err(format!("`{name}` takes `other`, which only a collection's or a cursor's call can"));
        }
        let name = name.trim_start_matches("r#").to_owned();
        Ok(OwnCall {
            name,
            receiver,
            params,
            binds: Binds::Nothing,
            is_law: false,
            meaning: None,
            fused: false,
            exact: false,
        })
    }

    /// Tries the meaning on a few contents, so that the generator can treat the call as it does its like.
    fn effect(&self) -> Effect {
        let Some(meaning) = &self.meaning else { return if self.is_law { Effect::Scan } else { Effect::Rewrite } };
        let (mut effect, rows) = (Effect::Scan, [3, 1, 1, 0, 2, 5].map(|element| (element, element)));
        for (numbers, value) in [([1, 3], 1), ([2, 2], 7), ([9, 9], 0)] {
            let mut args = Args { numbers, value: Some(value), values: vec![Some(4), Some(1)], ..Args::NONE };
            if self.params.contains(&Param::Mapped) {
                args.numbers[1] = 0;
            }
            let before = Scene { rows: rows.to_vec(), position: 1, other: rows[3..].to_vec(), ..Scene::default() };
            let mut after = before.clone();
            meaning(&mut after, &args);
            match after.rows.len() as isize - rows.len() as isize {
                1.. => return Effect::Grow,
                ..0 => effect = Effect::Prune,
                0 if effect != Effect::Scan => {}
                0 if after.rows != before.rows => effect = Effect::Rewrite,
                0 if after.position != before.position => effect = Effect::Move,
                0 => {}
            }
        }
        // What an iterator drops, its collection keeps.
        if self.receiver == Binds::Iterator && effect != Effect::Scan { Effect::Move } else { effect }
    }

    fn spelling(&self) -> String {
        let word = |param: &Param| ARGUMENTS.iter().find(|(known, _)| known == param).map_or("", |(_, word)| word);
        let prefix = RECEIVERS.iter().find(|(sort, ..)| *sort == self.receiver).map_or("", |(.., prefix)| prefix);
        let result = RESULTS.iter().find(|(binds, _)| *binds == self.binds).map_or("", |(_, result)| result);
        let (key, params) = (if self.is_law { "law" } else { "fn" }, Vec::from_iter(self.params.iter().map(word)));
        format!("{key}={prefix}{}({}){result}", self.name, params.join(","))
    }
}

impl OwnCalls {
    /// Two iterators or cursors may declare the same call, and then share its first meaning.
    pub fn add(&mut self, own: OwnCall) -> Result<Call, String> {
        let is_namesake = |known: &OwnCall| (&known.name, known.receiver) == (&own.name, own.receiver);
        match self.declared.iter().position(is_namesake) {
            Some(place) if own.receiver != Binds::Instance && self.declared[place].params == own.params => {
                return Ok(self.calls[place]);
            }
            Some(_) => return Err(format!("`{}` is declared twice", own.name)),
            None if self.calls.len() == MOST_CALLS => {
                return Err(format!("at most {MOST_CALLS} calls can be declared"));
            }
            None => {}
        }
        let owner = RECEIVERS.iter().find(|(sort, ..)| *sort == own.receiver).map_or("Own", |(_, owner, _)| owner);
        let row = (RustCall::ALL.len() + self.calls.len()) as u16;
        let call = Call::declare(row, owner, &own.name, &own.params, own.effect(), own.binds);
        self.calls.push(call);
        self.laws.extend(own.is_law.then_some(call));
        self.declared.push(own);
        Ok(call)
    }

    /// Reads what follows `fn=` or `law=` in a profile, such as `it.seek(u64)`.
    pub(super) fn add_spelled(&mut self, text: &str, is_law: bool) -> Result<(), String> {
        let malformed = || format!("`{text}` is no declaration of a call, such as `rotate(count)` or `it.peek()`");
        let (head, rest) = text.split_once('(').ok_or_else(malformed)?;
        let (arguments, result) = rest.split_once(')').ok_or_else(malformed)?;
        let (prefix, name) = head.split_at(head.find('.').map_or(0, |dot| dot + 1));
        let &(receiver, ..) = RECEIVERS.iter().find(|(.., known)| *known == prefix).ok_or_else(malformed)?;
        let &(binds, _) = RESULTS.iter().find(|(_, known)| *known == result).ok_or_else(malformed)?;
        let own = OwnCall::new(name, receiver, &Vec::from_iter(arguments.split_terminator(',')))?;
        let is_plain = receiver == Binds::Instance && own.params.iter().all(|&param| param == Param::Other);
        if !is_method_name(name) || (is_law && !(is_plain && binds == Binds::Nothing)) {
            return Err(malformed());
        }
        self.add(OwnCall { binds, is_law, ..own }).map(drop)
    }

    pub(super) fn spelling(&self) -> impl Iterator<Item = String> {
        self.declared.iter().map(OwnCall::spelling)
    }

    /// Whether one of these takes the name of a call of the contract's, on handles of this origin.
    pub(super) fn hides(&self, origin: Origin, call: Call) -> bool {
        self.declared.iter().any(|own| own.receiver == kind_of(origin) && own.name.eq_ignore_ascii_case(call.name()))
    }

    fn get(&self, call: Call) -> &OwnCall {
        &self.declared[call.row() - RustCall::ALL.len()]
    }
}

impl PartialEq for OwnCalls {
    fn eq(&self, other: &OwnCalls) -> bool {
        self.calls == other.calls
    }
}

impl Eq for OwnCalls {}

impl Hash for OwnCalls {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.calls.hash(state);
    }
}

impl std::fmt::Debug for OwnCalls {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.calls.fmt(f)
    }
}
